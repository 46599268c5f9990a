namespace Registers.Tests.Generator;

public sealed class ErrorTests
{
    private const string Head = "format: 1\nchip: X\n";
    private const string One = "registers: { A: { address: 0, fields: { F: { bits: 0 }, W: { bits: 3:2 } } }, B: { address: 1 } }\n";

    /// <summary>Each schema has one fault, at the §.</summary>
    [Theory]
    [InlineData("registers: { A: { address: 0, §acess: ro } }", "REG002", "unknown key 'acess'; did you mean 'access'?")]
    [InlineData("registers: { A: { §adress: 0 } }", "REG002", "did you mean 'address'?")]
    [InlineData("registers: { A: { §Address: 0 } }", "REG002", "did you mean 'address'?")]
    [InlineData("registers: { A: { §address:0 } }", "REG002", "put a space after the colon")]
    [InlineData("registers: { A: { address: 0, description: One, §and two } }", "REG002", "put quotes around text")]
    [InlineData("§regsiters: { A: { address: 0 } }", "REG002", "did you mean 'registers'?")]
    [InlineData("registers:\n  A: { address: 0 }\n  §A: { address: 1 }", "REG003", "already on line 4")]
    [InlineData("registers: { §A: { reset: 0 } }", "REG004", "register 'A' needs 'address'")]
    [InlineData("registers:\n  B: { address: 0 }\n  §A:\n", "REG004", "'A' has no definition")]
    [InlineData("registers: { A: { address: 0, size: §16 }, B: { address: 2, size: 16 } }", "REG004", "needs a byte order")]
    [InlineData("registers: { A: { address: 0, stride: §2 } }", "REG004", "add 'count'")]
    [InlineData("registers: { A: { address: §zero } }", "REG005", "such as 31, 0x1F")]
    [InlineData("registers: { A: { address: 0, reset: §00000010 } }", "REG005", "binary or decimal")]
    [InlineData("registers: { A: { address: 0, reset: §00000010.0 } }", "REG005", "binary or decimal")]
    [InlineData("registers: { A: { address: §2.5 } }", "REG005", "is a whole number")]
    [InlineData("registers: { A: { address: §0x2.0 } }", "REG005", "is a whole number")]
    [InlineData("registers: { A: { address: 0, size: §12 } }", "REG005", "'size' is in bits")]
    [InlineData("registers: { A: { address: 0, access: §read } }", "REG005", "write one of rw, ro, wo, w1c, w0c, rc, pulse")]
    [InlineData("registers: { A: { address: 0, fields: { F: { bits: §7-5 } } } }", "REG005", "such as 4, 7:5 or 5..7")]
    [InlineData(
        "registers: { A: { address: 0, fields: { F: { bits: 0, settle: { value: 0, time: §500 } } } } }",
        "REG005",
        "with its unit"
    )]
    [InlineData("registers: §[A, B]", "REG005", "is a mapping")]
    [InlineData("i2c: { pointerBits: §12 }\n" + One, "REG005", "1 to 8, or 16")]
    [InlineData("extends: §TLC59117", "REG007", "did you mean 'TLC59116'?")]
    [InlineData(
        "enums: { Drive: { Off: 0 } }\nregisters: { A: { address: 0, fields: { F: { bits: 0, enum: §Driv } } } }",
        "REG007",
        "did you mean 'Drive'?"
    )]
    [InlineData("registers: { CTRL: { address: 0 }, B: { like: §CTLR, address: 1 } }", "REG007", "did you mean 'CTRL'?")]
    [InlineData("i2c: { autoIncrement: { enable: §A.G } }\n" + One, "REG007", "no field 'G'")]
    [InlineData("registers: { A: §*nothing }", "REG007", "no anchor")]
    [InlineData("extends: TLC59108\nregisters: { §SUBADR3: null }", "REG007", "'SUBADR3' is removed")]
    [InlineData("extends: §X\n" + One, "REG008", "'X' -> 'X'")]
    [InlineData("registers: { A: { like: B, address: 0 }, B: { like: §A, address: 1 }, C: { like: A, address: 2 } }", "REG008", "cycle")]
    [InlineData(
        "i2c: { byteOrder: big }\nregisters: { A: { address: 0, size: 16 }, B: { address: §1 } }",
        "REG009",
        "'A' and 'B' overlap at 0x01"
    )]
    [InlineData("registers: { B: { address: 3 }, A: { address: §0, count: 4 } }", "REG009", "overlap at 0x03")]
    [InlineData("registers: { A: { address: 0 }, §B: { like: A } }", "REG009", "give each its own 'address'")]
    [InlineData("registers: { A: { address: 0, fields: { F: { bits: 3:0 }, G: { bits: §5:3 } } } }", "REG009", "overlap in bit 3")]
    [InlineData("extends: TLC59108\nregisters: { PWM: { count: §9 } }", "REG009", "'PWM' and 'GRPPWM' overlap at 0x0A")]
    [InlineData("registers: { A: { address: §0x415 } }", "REG010", "raise 'pointerBits'")]
    [InlineData("registers: { A: { address: 0, reset: §0x100 } }", "REG010", "does not fit 8 bits")]
    [InlineData("registers: { A: { address: 0, fields: { F: { bits: §8:7 } } } }", "REG010", "reaches bit 8")]
    [InlineData("registers: { A: { address: 0, fields: { F: { bits: §2:0, count: 3 } } } }", "REG010", "reaches bit 8")]
    [InlineData("registers: { A: { address: 0, fields: { F: { bits: 1:0, enum: { Big: §4 } } } } }", "REG010", "holds 0 to 3")]
    [InlineData("i2c: { address: §0xC0 }\n" + One, "REG010", "write 0x60")]
    [InlineData("registers: { FOO_BAR: { address: 0 }, §FooBar: { address: 1 } }", "REG011", "another with 'name'")]
    [InlineData("registers: { PWM: { address: 0, count: 2 }, §PWM1: { address: 2 } }", "REG011", "both give the name 'Pwm1'")]
    [InlineData("registers: { A: { address: 0, name: §'X { } //' } }", "REG011", "cannot be a name")]
    [InlineData("registers: { A: { address: 0, name: §class } }", "REG011", "C# keyword")]
    [InlineData("registers: { A: { address: 0, name: §Apply } }", "REG011", "already has a member")]
    [InlineData("namespace: §A; class B\n" + One, "REG011", "not a C# namespace")]
    [InlineData("registers: { A: { address: 0, count: §65537 } }", "REG012", "65,536")]
    [InlineData("i2c: { autoIncrement: { enable: §A.W } }\n" + One, "REG013", "one writable bit")]
    [InlineData("i2c: { autoIncrement: { bits: §7, modes: { No: { value: 0 } } } }\n" + One, "REG013", "set 'pointerBits: 7'")]
    [InlineData(
        "i2c: { pointerBits: 7, autoIncrement: { bits: 7, modes: { Up: { value: 1, first: B, last: §A } } } }\n" + One,
        "REG013",
        "swap them"
    )]
    [InlineData(
        "i2c: { autoIncrement: { enable: §A.F } }\nregisters: { A: { address: 0, fields: { F: { bits: 0 }, G: { bits: 1, access: rc } } } }",
        "REG013",
        "clears bits"
    )]
    [InlineData("registers:\n  A:\n    address:§\u00A00\n    reset: 0", "REG001", "no-break space")]
    [InlineData("extends: TLC59108\nregisters: { §IREFF: null }", "REG015", "did you mean 'IREF'?")]
    [InlineData("registers:\n§\tA: { address: 0 }", "REG001", "indent with spaces")]
    [InlineData("\t\t\nregisters:\n \t\n§\tA: { address: 0 }", "REG001", "indent with spaces")]
    [InlineData("\t\t\nregisters:\n \t\n  A: { address: 0, §acess: ro }\n\t", "REG002", "did you mean 'access'?")]
    [InlineData(One + "---\n§chip: Y", "REG001", "second document")]
    public void A_fault_is_reported_once_at_its_line_and_column_with_the_cure(string schema, string id, string advice) =>
        Faulty.HasOneProblem(schema, id, advice);

    [Theory]
    [InlineData("format: 2\nchip: X\nnewKey: 1", "REG006 1:9", "update the Registers packages")]
    [InlineData("chip: X\n" + One, "REG004 1:1", "needs 'format'")]
    [InlineData("format: 1\nabstract: true", "REG004 1:1", "needs 'chip'")]
    [InlineData("", "REG005 1:1", "a schema is a mapping")]
    [InlineData("f\0o\0r\0", "REG001 1:2", "UTF-16")]
    public void A_bad_header_is_one_error(string schema, string start, string advice) =>
        Assert.Matches($"^{start} .*{advice}", Assert.Single(UserProject.Of(schema).Problems.Select(UserProject.Show)));

    [Fact]
    public void All_of_a_files_errors_are_reported_at_once_and_other_schemas_still_build()
    {
        var project = UserProject.Of(
            Head
                + "registers:\n  A: { address: 0, acess: ro }\n  B: { address: 0 }\n  C: { address: 2, reset: 999, fields: { F: { bits: 9 } } }",
            new("broken.regs.json", "{ \"chip\": "),
            new("good.regs.yaml", "format: 1\nchip: GOOD\n" + One)
        );
        Assert.Equal(["REG001", "REG002", "REG009", "REG010", "REG010"], project.Problems.Select(problem => problem.Id).Order());
        Assert.Equal(["App.Good.g.cs"], project.Generated.Keys);
        Assert.Empty(project.CompilerDiagnostics);
    }

    [Theory]
    [InlineData("abstract: true\nregisters: { A: { address: 0, acess: ro }, B: { like: A, address: 1 } }")]
    [InlineData("abstract: true\nregisters: { A: { address: 0, fields: { F: { bits: 0 }, G: { bits: 0 } } }, B: { like: A, address: 1 } }")]
    [InlineData("registers: { A: { address: 0, fields: { F: { bits: 9 } } }, B: { like: A, address: 1 } }")]
    [InlineData("registers: { A: { address: 0, fields: { F: { bits: 0 }, f: { bits: 1 } } } }")]
    [InlineData("registers: { A: { address: 0 ")]
    [InlineData("extends: V1\n" + One)]
    public void An_inherited_fault_is_reported_once_where_it_was_written(string body)
    {
        SchemaText Variant(string chip) =>
            new($"{chip}.regs.yaml", $"format: 1\nchip: {chip}\nextends: X\nregisters: {{ A: {{ description: Changed. }} }}");
        var project = UserProject.Of(Variant("V1"), Head + body, Variant("V2"));
        Assert.Equal("chip.regs.yaml", Assert.Single(project.Problems).Location.GetLineSpan().Path);
        Assert.Empty(project.Generated);
    }

    [Fact]
    public void Two_schemas_for_one_class_are_an_error_at_the_second()
    {
        var project = UserProject.Of(new("b/x.regs.yaml", Head + One), new("a/x.regs.yaml", Head + One));
        Assert.Equal(("REG011", "b/x.regs.yaml"), (project.Problems.Single().Id, project.Problems.Single().Location.GetLineSpan().Path));
        Assert.Single(project.Generated);
    }

    [Fact]
    public void Classes_that_differ_only_in_case_are_both_named()
    {
        var project = UserProject.Of(new("a.regs.yaml", $"{Head}name: Abc\n{One}"), new("b.regs.yaml", $"{Head}name: ABC\n{One}"));
        Assert.StartsWith(
            "REG011 3:7 'App.ABC' differs only in case from 'App.Abc' of a.regs.yaml",
            UserProject.Show(project.Problems.Single())
        );
    }

    [Theory]
    [InlineData("size", "larger than 4 MiB")]
    [InlineData("brackets", "deeper than 32 levels")]
    [InlineData("indentation", "deeper than 32 levels")]
    [InlineData("nested aliases", "deeper than 32 levels")]
    [InlineData("alias bomb", "aliases expand")]
    [InlineData("registers", "more than 65,536 registers")]
    [InlineData("like bomb", "more than 262,144 fields")]
    public void A_schema_over_a_limit_is_refused(string kind, string reason)
    {
        static string Repeat(int count, Func<int, string> line) => string.Concat(Enumerable.Range(1, count).Select(line));
        string body = kind switch
        {
            "size" => $"{One}# {new string('é', 2 << 20)}",
            "brackets" => $"registers: {new string('[', 1_000_000)}",
            "indentation" => Repeat(1000, i => $"{new string(' ', i - 1)}a:\n"),
            "nested aliases" => "x-0: &a0 []\n" + Repeat(100, i => $"x-{i}: &a{i} [*a{i - 1}]\n"),
            "alias bomb" => "x-0: &a0 lol\n" + Repeat(20, i => $"x-{i}: &a{i} [{Repeat(9, _ => $"*a{i - 1},")}]\n"),
            "registers" =>
                "i2c: { pointerBits: 16 }\nregisters: { A: { address: 0, count: 65536, access: ro }, B: { address: 0, access: wo } }",
            _ => "registers:\n  R0: { size: 64, fields: { F: { bits: 0, count: 64 } } }\n" + Repeat(5000, i => $"  R{i}: {{ like: R0 }}\n"),
        };
        Assert.Matches($"^REG012 .*{reason}", Assert.Single(UserProject.Of(Head + body).Problems.Select(UserProject.Show)));
    }

    [Fact]
    public void A_long_chain_of_like_does_not_overflow_the_stack()
    {
        string chain = string.Concat(Enumerable.Range(0, 20_000).Select(i => $"  R{i}: {{ like: R{i + 1}, address: {i} }}\n"));
        var project = UserProject.Of($"{Head}i2c: {{ pointerBits: 16 }}\nregisters:\n{chain}  R20000: {{ address: 20000, reset: 0x5A }}");
        Assert.Empty(project.Problems);
        Assert.Contains("\"R0\", \"R0\", address: 0x00, reset: 0x5A", project.Generated.Values.Single());
    }

    [Fact]
    public void Cancellation_ends_a_run_and_is_no_error()
    {
        using var source = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            UserProject.NewDriver([new Cancelling(source)]).RunGenerators(UserProject.Compile([]), source.Token)
        );
    }

    private sealed class Cancelling(CancellationTokenSource source) : Microsoft.CodeAnalysis.AdditionalText
    {
        public override string Path => "x.regs.yaml";

        public override Microsoft.CodeAnalysis.Text.SourceText GetText(CancellationToken cancellationToken = default)
        {
            source.Cancel();
            return Microsoft.CodeAnalysis.Text.SourceText.From(Head + One);
        }
    }
}
