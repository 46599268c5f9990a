namespace Registers.Tests.Drawn;

/// <summary>Runs a case on two model chips, and checks them after every try of every call.</summary>
internal sealed class Trial(Case drawn)
{
    private readonly Datasheet _sheet = new(drawn);
    private readonly List<string> _log = [];

    /// <summary>The calls that ended well after a try had failed.</summary>
    public List<Verb> Retried { get; } = [];

    /// <summary>The schema, and each call with its transfers, up to the first fault.</summary>
    public static string Describe(Case drawn)
    {
        var trial = new Trial(drawn);
        Exception? fault = Record.Exception(trial.Run);
        return $"\n{trial._sheet.Schema()}{string.Join('\n', trial._log)}\n{fault?.Message}\n";
    }

    public void Run()
    {
        var random = new Random(drawn.Seed);
        RegisterMap map = Loaded.Map(_sheet.Schema());
        ModelChip[] models = [new(_sheet, 0x20, random), new(_sheet, 0x21, random)];
        var wires = new ModelBus(models, _log);
        using var bus = new ChipBus(
            drawn.Bus is { IsSmbus: true, Check: Check.None } ? SmbusKernel.Adapter(wires, SmbusKernel.Words) : wires
        )
        {
            TransferOptions = new() { MaxTransferLength = drawn.Bus.IsShort ? 5 : 64 },
        };
        TypedChip[] drivers = Array.ConvertAll(models, model => new TypedChip(_sheet, map, bus.CreateDevice(model.Address)));
        var group = new AnyGroup(map, bus.CreateDevice(Datasheet.GroupAddress));
        foreach (Call call in drawn.Calls)
        {
            Array.ForEach(models, model => model.LetTimePass(random));
            Array.ForEach(models, model => model.Taken.Clear());
            Side[] sides = [.. drivers.Zip(models, (driver, model) => new Side(driver, model, new Intent(_sheet, model)))];
            if (new Calls(_sheet, bus, group, sides, call).Make() is var (text, run))
            {
                _log.Add($"{call.Verb} on {models[call.Chip].Address:X2} {text}");
                TryUntilDone(call, run, wires, sides);
            }
        }
    }

    private void TryUntilDone(Call call, Action run, ModelBus wires, Side[] sides)
    {
        Side own = sides[call.Chip];
        bool hasLostPower = false;
        void LosePower()
        {
            _log.Add("    the chip loses power");
            own.Model.LosePower();
            own.Intent.NoteLossOfPower();
            hasLostPower = true;
        }

        for (int attempt = 0; ; attempt++)
        {
            Nack? nack = call.Nacks.ElementAtOrDefault(attempt);
            wires.Expect(
                nack,
                nack?.LosesPower == true && call.Verb is Verb.Write or Verb.WriteValue or Verb.WriteBlock or Verb.Send ? LosePower : null
            );
            try
            {
                run();
                Array.ForEach(sides, side => side.Intent.CheckDone());
                Retried.AddRange(attempt > 0 ? [call.Verb] : []);
                break;
            }
            catch (RegisterTransferException) when (wires.HasFailed)
            {
                Array.ForEach(sides, side => side.Intent.CheckHalfDone());
            }
            catch (InvalidOperationException) when (sides.Any(HasBitsThatNothingTells))
            {
                _log.Add("    refused");
                Array.ForEach(sides, side => side.Intent.CheckHalfDone());
                break;
            }
        }

        // The program then learns of it, and starts the chip afresh.
        if (hasLostPower)
        {
            wires.Expect(null);
            own.Driver.Reset();
        }
    }

    private bool HasBitsThatNothingTells(Side side) =>
        _sheet.Drawn.Any(register =>
            register.AtReset == AtReset.Unknown && register.With("wo") != 0 && !side.Model.EverWritten.Contains(register)
        );
}
