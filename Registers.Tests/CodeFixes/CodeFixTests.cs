using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Registers.CodeFixes;

namespace Registers.Tests.CodeFixes;

public sealed class CodeFixTests : OnBus
{
    private static readonly CodeFixProvider[] Fixers =
    [
        new FixedBitsFixer(),
        new ReservedModeFixer(),
        new EightBitAddressFixer(),
        new DiscardedCopyFixer(),
        new ModifyFixer(),
    ];

    [Theory]
    [InlineData(
        "device.Write([0x80, 0x91 /* off */, 0x20]);",
        "Restore the read-only bits: 0x11",
        "[0x80, 0x11 /* off */, 0x20]",
        "60: 80 11 20"
    )]
    [InlineData("device.Write(new[] { (byte)0x1B, (byte)0xD1 });", "Restore the read-only bits: 0xD0", "(byte)0xD0", "60: 1B D0")]
    [InlineData("chip.Mode2.Write(Tlc59116.Mode2Value.FromRaw(0x21));", "Restore the read-only bits: 0x20", "FromRaw(0x20)", "60: 01 20")]
    [InlineData(
        "chip.Mode1.Write(Tlc59116.Mode1Value.FromRaw(0x89));",
        "Use the typed initializer",
        "Write(new Tlc59116.Mode1Value { OscillatorOff = false, Sub1 = true })",
        "60: 00 09"
    )]
    [InlineData(
        "chip.SubAddress1.Write(Tlc59116.SubAddress1Value.FromRaw(0xE1));",
        "Use the typed initializer",
        "{ Address = 112 }",
        "60: 18 E0"
    )]
    [InlineData(
        "chip.Mode2.Write(Tlc59116.Mode2Value.FromRaw(0x01));",
        "Use the typed initializer",
        "new Tlc59116.Mode2Value()",
        "60: 01 00"
    )]
    [InlineData("device.Write([0x62, 1, 2]);", "Use auto-increment Brightness", "[0xA2, 1, 2]", "60: A2 01 02")]
    [InlineData(
        "byte[] w = new byte[2]; Tlc59116.Burst.Write(w, (Tlc59116.AutoIncrement)3, Tlc59116.Register.GroupPwm, [7]); chip.WriteRaw(w);",
        "Use auto-increment Global",
        "Tlc59116.AutoIncrement.Global,",
        "60: D2 07"
    )]
    [InlineData("new Tlc59116(bus.CreateDevice(0xC2)).GroupPwm.Write(1);", "Use the 7-bit address 0x61", "CreateDevice(0x61)", "61: 12 01")]
    [InlineData(
        "Tlc59116.LedOutValue o = default; o.WithLed(1, Tlc59116.LedState.On).WithLed(0, Tlc59116.LedState.Pwm); chip.LedOut[0].Write(o);",
        "Assign the copy to 'o'",
        "o = o.WithLed(1,",
        "60: 14 06"
    )]
    [InlineData(
        "var s = new Tlc59116.State(); _ = s.Mode2 with { Blink = true }; chip.Mode2.Write(s.Mode2);",
        "Assign the copy to 's.Mode2'",
        "; s.Mode2 = s.Mode2 with {",
        "60: 01 20"
    )]
    [InlineData(
        "Set(0, 0x91); void Set(byte at, int value) => device.Write([at, (byte)value]);",
        "Restore the read-only bits: 0x11",
        "Set(0, 0x11)",
        "60: 00 11"
    )]
    [InlineData(
        "Set(0x1141); void Set(ushort both) => device.Write([0x80, (byte)(both >> 8), (byte)(both & 0xFF)]);",
        "Restore the read-only bits: 0x1100",
        "Set(0x1100)",
        "60: 80 11 00"
    )]
    [InlineData(
        "Set(3, 2); void Set(int mode, int at) => device.Write([(byte)(mode << 5 | at), 7]);",
        "Use auto-increment Brightness",
        "Set(0x05, 2)",
        "60: A2 07"
    )]
    [InlineData(
        "Set((Tlc59116.Register)0x62); void Set(Tlc59116.Register at) => device.Write([(byte)at, 7]);",
        "Use auto-increment None",
        "Set(Tlc59116.Register.Pwm0)",
        "60: 02 07"
    )]
    [InlineData(
        "Open(0xC2).GroupPwm.Write(1); Tlc59116 Open(int at) => new(bus.CreateDevice(at));",
        "Use the 7-bit address 0x61",
        "Open(0x61)",
        "61: 12 01"
    )]
    [InlineData(
        "bool current = true; chip.Mode2.Write(chip.Mode2.Read() with { Blink = current /* on */ });",
        "Use Modify",
        "chip.Mode2.Modify(current2 => current2 with { Blink = current /* on */ });",
        "60: 01 r1,60: 01 20"
    )]
    [InlineData(
        "chip.LedOut[1].Write(value: chip.LedOut[1].Read().WithLed(0, Tlc59116.LedState.On));",
        "Use Modify",
        "chip.LedOut[1].Modify(current => current.WithLed(0,",
        "60: 15 r1,60: 15 01"
    )]
    [InlineData(
        "chip.Mode2.Write((chip.Mode2.Read()) with { Blink = true });",
        "Use Modify",
        "current => current with { Blink = true }",
        "60: 01 r1,60: 01 20"
    )]
    public async Task A_fix_compiles_ends_the_warning_and_sends_the_intended_bytes(
        string statements,
        string title,
        string fixedText,
        string sent
    )
    {
        (Document document, Diagnostic[] diagnostics) = await OpenAsync(statements);
        CodeAction action = (await OfferedAsync(document, Assert.Single(diagnostics))).Single(action => action.Title == title);
        Assert.Contains(fixedText, await RunAsync(document, action));
        Assert.Equal(sent.Split(','), Bus.Take(withAddress: true));
    }

    [Theory]
    [InlineData("device.Write([0x80, 0x91, 0x41]); chip.Mode2.Write(Tlc59116.Mode2Value.FromRaw(0x0F));", "60: 80 11 00,60: 01 08")]
    [InlineData("new Tlc59116(bus.CreateDevice(0xC2)).GroupPwm.Write(1); _ = new Tlc59116(bus.CreateDevice(0xC4));", "61: 12 01")]
    [InlineData(
        "Tlc59116.LedOutValue o = default;\no.WithLed(0, Tlc59116.LedState.On);\no.WithLed(3, Tlc59116.LedState.On);\nchip.LedOut[0].Write(o);",
        "60: 14 41"
    )]
    public async Task Fix_All_mends_every_place(string statements, string sent)
    {
        (Document document, Diagnostic[] diagnostics) = await OpenAsync(statements);
        CodeFixProvider fixer = FixerOf(diagnostics[0]);
        string key = (await OfferedAsync(document, diagnostics[0]))[0].EquivalenceKey!;
        var context = new FixAllContext(
            document,
            fixer,
            FixAllScope.Document,
            key,
            fixer.FixableDiagnosticIds,
            new Given(diagnostics),
            default
        );
        await RunAsync(document, (await fixer.GetFixAllProvider()!.GetFixAsync(context))!);
        Assert.Equal(sent.Split(','), Bus.Take(withAddress: true));
    }

    [Theory]
    [InlineData("device.Write([0x7C, 1]);", "Use auto-increment None")]
    [InlineData("_ = new Tlc59116(bus.CreateDevice(0x68));", "")]
    [InlineData("chip.LedOut[0].Read().WithLed(0, default);", "")]
    [InlineData("foreach (var o in new Tlc59116.LedOutValue[1]) o.WithLed(0, default);", "")]
    [InlineData("Set(0x40); void Set(int value) => device.Write([0, (byte)(value + 1)]);", "")]
    [InlineData("Set(1); void Set(int value) => device.Write([0, (byte)(value | 0x80)]);", "")]
    [InlineData("for (int i = 0; i < 3; i++) device.Write([0, (byte)(i << 4)]);", "")]
    [InlineData("Span<bool> on = [true]; chip.Mode2.Write(chip.Mode2.Read() with { Blink = on[0] });", "")]
    [InlineData("new List<Tlc59116.LedOutValue>().ForEach(o => o.WithLed(0, default));", "")]
    [InlineData("int i = 0; var all = new Tlc59116.LedOutValue[3]; all[i += 1].WithLed(0, default);", "")]
    [InlineData("Tlc59116.LedOutValue? o = chip.LedOut[0].Read(); o?.WithLed(0, default);", "")]
    [InlineData("_ = from o in new Tlc59116.LedOutValue[1] select new Action(() => { o.WithLed(0, default); });", "")]
    [InlineData("unsafe { bool on = true; bool* at = &on; chip.Mode2.Write(chip.Mode2.Read() with { Blink = on }); }", "")]
    [InlineData("} readonly struct Lights(Tlc59116.LedOutValue o) { void Light() { o.WithLed(0, default); } } void Rest() {", "")]
    public async Task A_fix_that_could_not_work_is_not_offered(string statements, string titles)
    {
        (Document document, Diagnostic[] diagnostics) = await OpenAsync(statements);
        Assert.Equal(titles, string.Join(',', (await OfferedAsync(document, Assert.Single(diagnostics))).Select(action => action.Title)));
    }

    private static CodeFixProvider FixerOf(Diagnostic diagnostic) =>
        Fixers.Single(fixer => fixer.FixableDiagnosticIds.Contains(diagnostic.Id));

    private static async Task<(Document, Diagnostic[])> OpenAsync(string statements)
    {
        Document document = new AdhocWorkspace()
            .AddProject("User", LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true))
            .WithParseOptions(UserProject.Language)
            .AddMetadataReferences(UserProject.References)
            .AddDocument(
                "Code.cs",
                $"{UserProject.Usings}\npublic class Code {{ public static void Run(I2cBus bus, [I2cTarget<Tlc59116>] I2cDevice device, Tlc59116 chip) {{\n{statements}\n}} }}"
            );
        return (document, UserProject.Analyze((await document.Project.GetCompilationAsync())!));
    }

    private static async Task<List<CodeAction>> OfferedAsync(Document document, Diagnostic diagnostic)
    {
        var actions = new List<CodeAction>();
        await FixerOf(diagnostic)
            .RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default));
        return actions;
    }

    private async Task<string> RunAsync(Document document, CodeAction action)
    {
        Solution changed = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution;
        string text = (await changed.GetDocument(document.Id)!.GetTextAsync()).ToString();
        Compilation compilation = new UserProject([], text).Compilation;
        Assert.Empty(UserProject.Analyze(compilation));

        Bus.Add<Tlc59116>(0x60);
        Bus.Add<Tlc59116>(0x61);
        System.Device.I2c.I2cDevice device = Bus.CreateDevice(0x60);
        UserProject.Load(compilation).GetType("Code")!.GetMethod("Run")!.Invoke(null, [Bus, device, new Tlc59116(device)]);
        return text;
    }

    private sealed class Given(Diagnostic[] diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) =>
            All();

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) => All();

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());

        private Task<IEnumerable<Diagnostic>> All() => Task.FromResult(diagnostics.AsEnumerable());
    }
}
