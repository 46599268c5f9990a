using System.Text;
using System.Xml.Linq;
using Microsoft.CodeAnalysis.Text;

namespace Registers.Tests.Generator;

public sealed class SavedFileTests
{
    private const string Clean = """
        format: 1
        chip: DEMO
        description: |
          5 µs at 25 °C,
          see http://example.com/*.
        registers:
          A:
            address: 11
            reset: 17
            access: rw
            fields:
              F: { bits: "7:5", enum: { "Off": 0, "No": 1, "null": 2 } }
              G: { bits: 0, access: ro }
              S: { bits: 4, settle: { value: 0, time: 500us } }
          B: { address: 12, reset: 17 }

        """;

    private const string Json = """
        // A chip.
        {
        	"$schema": "registers.schema.json", /* for "editors" */
        	"format": 1, "chip": "DEMO",
        	"description": "5 \u00b5s at 25 °C,\nsee http:\/\/example.com/*.",
        	"registers": {
        		// The first
        		"A":{"address":"0x0B","reset":17,"fields":{
        			"F": { "bits": "7:5", "enum": { "Off": 0, "No": 1, "null": 2, } }, // note
        			"G": { "bits": 0, "access": "ro" },
        			"S": { "bits": 4, "settle": { "value": false, "time": "0.5ms" } },
        		}},
        		"B": { "address": 12, "reset": 17, "fields": null },
        	},
        }
        """;

    private static readonly string Expected = Code(Clean);

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", "  \n")]
    [InlineData("format", "\uFEFFformat")]
    [InlineData("format", "%YAML 1.2\n---\n# A chip\nformat")]
    [InlineData("reset: 17 }\n", "reset: 17 }\n...\n---\n")]
    [InlineData("address: 11", "address: 0Bh")]
    [InlineData("address: 11", "address: '0X0b'")]
    [InlineData("address: 11", "address:\t011h # no\n    description: ~", "address: 17")]
    [InlineData("reset: 17", "reset: 0b0001_0001")]
    [InlineData("\"7:5\"", "7:5")]
    [InlineData("\"7:5\"", "[7:5]")]
    [InlineData("\"7:5\"", "'[5:7]'")]
    [InlineData("\"7:5\"", "5..7")]
    [InlineData("\"", "")]
    [InlineData("access: rw", "access: R/W")]
    [InlineData("access: ro", "access: R")]
    [InlineData("500us", "500 µs")]
    [InlineData("500us", "500 μs")]
    [InlineData("500us", "0.5MS")]
    [InlineData("address: 11", "address: 11.0")]
    [InlineData("reset: 17", "reset: '+17.00'")]
    [InlineData("bits: 4", "bits: 4.0")]
    [InlineData("value: 0", "value: 0.0")]
    [InlineData(": 2 }", ": 2.0 }")]
    public void YAML_as_people_write_it_gives_the_same_code(string from, string to, string? meaning = null) =>
        Assert.Equal(meaning is null ? Expected : Code(Clean.Replace(from, meaning)), Code(Clean.Replace(from, to)));

    [Theory]
    [InlineData("|", "\t", "\n")]
    [InlineData("|", " \t ", "\r\n")]
    [InlineData(">", "\t\t\t\t\t\t", "\n")]
    [InlineData(">-", "  \t", "\r")]
    [InlineData("", "\t", "\n")]
    public void A_line_of_tabs_is_a_blank_line_wherever_it_stands(string style, string blank, string lineEnd)
    {
        string[] lines = Clean.Replace("|", style).Replace("0, ", "0,\n        ").Split('\n');
        Assert.Equal(Code(string.Join(lineEnd + lineEnd, lines)), Code(string.Join(lineEnd + blank + lineEnd, lines) + blank));
    }

    [Fact]
    public void A_tab_past_the_indentation_of_folded_text_is_part_of_it() =>
        Assert.Contains(
            "/// 5 µs at 25 °C,\n///\n/// see",
            Code(Clean.Replace("|", ">").Replace("°C,\n", "°C,\n  \t\n")).ReplaceLineEndings("\n")
        );

    [Fact]
    public void Whole_numbers_with_a_decimal_point_in_JSON_give_the_same_code()
    {
        const string Schema = """
            { "format": 1#, "chip": "X", "i2c": { "address": { "base": 32#, "pins": 2# }, "pointerBits": 7#, "byteOrder": "big" },
              "registers": { "A": { "address": 0#, "size": 16#, "count": 2#, "stride": 4#, "signed": true, "reset": -2# } } }
            """;
        Assert.Equal(Code(new("x.regs.json", Schema.Replace("#", ""))), Code(new("x.regs.json", Schema.Replace("#", ".0"))));
    }

    [Theory]
    [InlineData("x.regs.yaml", "```yaml\n", "```\n", "1:1")]
    [InlineData("x.regs.yaml", "Here is the schema:\n\n~~~\n", "~~~\n", "3:1")]
    [InlineData("x.regs.json", "\n  ```json\n", "\n  ```", "2:3")]
    [InlineData("x.regs.json", "", "\n```", "16:1")]
    public void A_Markdown_fence_is_named_as_the_fault(string path, string before, string after, string place)
    {
        var schema = new SchemaText(path, before + (Path.GetExtension(path) == ".json" ? Json : Clean) + after);
        Assert.StartsWith($"REG001 {place} this is a Markdown code fence", UserProject.Show(UserProject.Of(schema).Problems.Single()));
    }

    [Theory]
    [InlineData("x.regs.json", "\"表示\"")]
    [InlineData("x.regs.json", "\"性能\"")]
    [InlineData("x.regs.yaml", "ボタン")]
    public void Shift_JIS_that_breaks_the_syntax_is_named_as_the_fault(string path, string description)
    {
        byte[] bytes = CodePagesEncodingProvider
            .Instance.GetEncoding("shift_jis")!
            .GetBytes($"{{ \"format\": 1, \"chip\": \"X\",\n  \"description\": {description},\n  \"registers\": {{ }} }}");
        Assert.Matches(
            "^REG001 2:.* not UTF-8.*Shift-JIS",
            UserProject.Show(UserProject.Of(new SchemaText(path, SourceText.From(bytes, bytes.Length))).Problems.Last())
        );
    }

    [Fact]
    public void Anchors_and_merge_keys_give_the_same_code() =>
        Assert.Equal(
            Expected,
            Code(
                "x-usual: &usual { reset: 17, address: 0 }\n"
                    + Clean.Replace("    reset: 17", "    <<: *usual").Replace("reset: 17 }", "<<: [*usual] }")
            )
        );

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void JSON_with_tabs_comments_and_trailing_commas_gives_the_same_code(string lineEnd) =>
        Assert.Equal(Expected, Code(new("Mes schémas/dé mo.REGS.json", Json.ReplaceLineEndings(lineEnd))));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void An_encoding_with_a_byte_order_mark_gives_the_same_code(string name) =>
        Assert.Equal(Expected, Code(Saved([.. Encoding.GetEncoding(name).GetPreamble(), .. Encoding.GetEncoding(name).GetBytes(Clean)])));

    [Fact]
    public void A_Windows_1252_file_builds_and_each_garbled_text_gets_a_warning()
    {
        var project = UserProject.Of(
            Saved(Encoding.Latin1.GetBytes("# ° is lost here, where it does no harm\n" + Clean.Replace("500us", "500µs")))
        );
        Assert.Equal(
            ["REG014 5:5", "REG014 15:50"],
            project.Problems.Select(problem => string.Join(' ', UserProject.Show(problem).Split(' ')[..2]))
        );
        Assert.Equal(Expected.Replace('µ', '\uFFFD').Replace('°', '\uFFFD'), project.Generated.Values.Single());
        Assert.Empty(project.CompilerDiagnostics);
    }

    [Theory]
    [InlineData(
        "x.regs.yaml",
        "\uFEFFformat: 1\r\n# 😀\r\nchip: X\r\nregisters: { A: { description: 😀, address: 0, acess: ro } }",
        "REG002 4:48"
    )]
    [InlineData(
        "x.regs.json",
        "{ /* a\r\n b */\t\"format\": 1, \"chip\": \"X\",\r\n\"registers\": { \"A\": { \"address\": 0, \"acess\": 1 } } }",
        "REG002 3:37"
    )]
    public void Positions_hold_in_such_files(string path, string text, string place) =>
        Assert.StartsWith(place, UserProject.Show(UserProject.Of(new SchemaText(path, text)).Problems.Single()));

    [Fact]
    public void Two_files_of_one_name_in_different_folders_both_build() =>
        Assert.Equal(
            2,
            UserProject.Of(new("a/chip.regs.yaml", Clean), new("b/chip.regs.yaml", Clean.Replace("DEMO", "OTHER"))).Clean().Generated.Count
        );

    [Theory]
    [InlineData("a < b && c > d ]]> \"q\" 'r' */ /* \\ {0} $ @", "a < b && c > d ]]> \"q\" 'r' */ /* \\ {0} $ @")]
    [InlineData("</summary><include file='x'/> &amp; 😀", "</summary><include file='x'/> &amp; 😀")]
    [InlineData("a\nclass B {}\r#error c\r\nd\u0085e\u2028f\u2029g", "a\nclass B {}\n#error c\nd\ne\nf\ng")]
    [InlineData("bell\u0007", "bell\\u0007")]
    public void Text_reaches_the_docs_as_written_and_never_becomes_code(string text, string documented)
    {
        string quoted = System.Text.Json.JsonSerializer.Serialize(text),
            key = System.Text.Json.JsonSerializer.Serialize("K" + text);
        UserProject project = UserProject
            .Of(
                new SchemaText(
                    "x.regs.json",
                    $$"""
                    { "format": 1, "chip": {{key}}, "name": "X", "description": {{quoted}}, "datasheet": {{quoted}},
                      "registers": { {{key}}: { "address": 0, "name": "R", "description": {{quoted}}, "fields": {
                        {{key}}: { "bits": 0, "name": "F", "description": {{quoted}}, "enum": { {{key}}: { "value": 0, "name": "V", "description": {{quoted}} } } } } } } }
                    """
                )
            )
            .Clean();

        Microsoft.CodeAnalysis.INamedTypeSymbol chip = project.Compilation.GetTypeByMetadataName("App.X")!;
        Microsoft.CodeAnalysis.ISymbol[] symbols = [chip, chip.GetMembers("R")[0], chip.GetTypeMembers("RValue")[0].GetMembers("F")[0]];
        Assert.All(
            symbols,
            symbol =>
                Assert.Equal(
                    documented,
                    string.Join(
                        '\n',
                        XElement
                            .Parse(symbol.GetDocumentationCommentXml()!)
                            .Element("summary")!
                            .Value.Trim()
                            .Split('\n', StringSplitOptions.TrimEntries)
                    )
                )
        );
    }

    private static SchemaText Saved(byte[] bytes) => new("chip.regs.yml", SourceText.From(bytes, bytes.Length));

    private static string Code(SchemaText schema)
    {
        var project = UserProject.Of(schema);
        Assert.Empty(project.Problems.Select(UserProject.Show));
        return project.Generated.Values.Single();
    }
}
