using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Registers.Analyzers;

namespace Registers.Tests.Analyzers;

/// <summary>Code that cannot reach a chip is not looked at, and all other code is.</summary>
public sealed class ReachTests
{
    [Theory]
    [InlineData("enum Registers { A } class C(I2cDevice device) { void M() => device.WriteByte(1); }", 0)]
    [InlineData("class C([I2cTarget<Tlc59108>] I2cDevice device) { void M() => device.WriteByte(1); }", 1)]
    public async Task Code_is_looked_at_only_if_it_names_a_chip(string code, int actions) =>
        Assert.Equal(actions, await ActionsOn(new UserProject([], code).Compilation));

    [Fact]
    public async Task Without_the_runtime_no_code_is_looked_at()
    {
        Compilation compilation = new UserProject([], "class Tlc59116 { void M() { } }").Compilation;
        Assert.Equal(
            0,
            await ActionsOn(
                compilation.RemoveReferences(compilation.References.Where(item => item.Display!.Contains("Registers.Runtime.dll")))
            )
        );
    }

    [Fact]
    public void A_chip_and_a_mark_that_come_from_a_library_need_not_be_named()
    {
        const string Library = """
            public class Board
            {
                public Tlc59116 Leds = null!;
                [I2cTarget<Tlc59116>] public I2cDevice Device = null!;
            }
            """;
        using var image = new MemoryStream();
        Assert.True(new UserProject([], Library).Compilation.WithAssemblyName("Boards").Emit(image).Success);
        const string Code = "class C { void M(Board b) => b.Leds.Pwm[16].Write(0); void N(Board b) => b.Device.Write([0x1D, 0]); }";
        Compilation user = UserProject
            .Compile([CSharpSyntaxTree.ParseText(Code, UserProject.Language)])
            .AddReferences(MetadataReference.CreateFromImage(image.ToArray()));
        Assert.Equal(["REG105", "REG102"], UserProject.Analyze(user).Select(diagnostic => diagnostic.Id));
    }

    private static async Task<int> ActionsOn(Compilation compilation)
    {
        var analyzer = new RegisterAnalyzer();
        return (await compilation.WithAnalyzers([analyzer]).GetAnalyzerTelemetryInfoAsync(analyzer, default)).OperationBlockActionsCount;
    }
}
