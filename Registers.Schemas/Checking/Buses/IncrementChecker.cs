using Registers.CompilerServices;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks <c>autoIncrement</c>: first the modes' values, which fields may use, and in <see cref="Complete"/> what refers to registers.</summary>
internal sealed class IncrementChecker
{
    private static readonly Keywords<IncrementStyle> Styles = new(
        (IncrementStyle.None, ["none"]),
        (IncrementStyle.Always, ["always"]),
        (IncrementStyle.Reads, ["reads"]),
        (IncrementStyle.Never, ["never"])
    );

    private readonly Reporter _reporter;
    private readonly Section? _section;
    private readonly IncrementModel _model = new(IncrementStyle.None);
    private readonly List<(Section Section, EnumMemberModel? Member)> _modes = [];

    /// <param name="reporter">Takes the problems.</param>
    /// <param name="bus">The section that has the key, or would have.</param>
    /// <param name="pointerBits">The width of a plain pointer, if it is known.</param>
    /// <param name="defaultStyle">The style without the key.</param>
    /// <param name="pattern">The bus's <c>pointer</c>, if it has one.</param>
    public IncrementChecker(Reporter reporter, Section? bus, int? pointerBits, IncrementStyle defaultStyle, Node? pattern)
    {
        _reporter = reporter;
        if (bus?["autoIncrement"] is not Mapping)
        {
            _model = new(bus?.Keyword("autoIncrement", Styles) ?? defaultStyle);
            return;
        }

        _section = bus.Open("autoIncrement", Keys.AutoIncrement)!;
        Node? forModes = _section["bits"] ?? _section["modes"];
        if (_section["enable"] is { } enable && forModes is not null)
        {
            reporter.Report(
                reporter.Later(enable, forModes),
                Catalog.Contradiction,
                "'autoIncrement' has either 'enable', or 'bits' and 'modes'; remove one"
            );
        }

        if (forModes is null && (_section["enable"] is not null || _section.IsMisspelt("enable")))
        {
            _model = new(IncrementStyle.Enable);
            return;
        }

        if (pattern is not null && forModes is not null)
        {
            reporter.Report(
                reporter.Later(pattern, forModes),
                Catalog.Contradiction,
                "named modes need a plain pointer with 'pointerBits'; with a 'pointer', use 'm' and set 'autoIncrement' to a word or to 'enable'"
            );
        }

        (int Shift, int Width)? bits = CheckBits(pointerBits, bus["pointerBits"]);
        _model = new(IncrementStyle.Modes) { ModeShift = bits?.Shift ?? 0, ModeWidth = bits?.Width ?? 8 };
        ModeEnum = new EnumDraft("") { Name = "AutoIncrement" };
        CheckModeValues(ModeEnum);
    }

    /// <summary>The enum of the modes, if the chip has modes.</summary>
    public EnumDraft? ModeEnum { get; }

    public IncrementModel Complete(RegisterSet registers)
    {
        if (_model.Style == IncrementStyle.Enable)
        {
            BitModel? enable = registers.FindBit(_section!["enable"]);
            if (enable?.Register.Span > 1)
            {
                _reporter.Report(
                    _section["enable"]!,
                    Catalog.Contradiction,
                    $"writing {Problem.Quote(enable.Register.Key)} already needs auto-increment; describe the byte that has this bit as a register of its own"
                );
            }

            return _model with
            {
                Enable = enable,
            };
        }

        ModeModel[] modes = [.. _modes.Select(mode => CheckRange(mode.Section, mode.Member, registers)).OfType<ModeModel>()];
        if (
            modes.Length > 0
            && modes.Length == _modes.Count
            && modes.All(mode => mode.Mode.Counts)
            && modes.Max(mode => mode.Mode.Last) is var top
            && registers.Models.Find(register => register.LastAddress > top) is { } stranded
        )
        {
            _reporter.Report(
                _reporter.Later(registers.SectionOf(stranded)["address"], _section!["modes"]),
                Catalog.Contradiction,
                $"no mode reaches {Problem.Quote(stranded.Key)}; add one without a range, or one whose 'last' is high enough"
            );
        }

        return _model with
        {
            Modes = modes,
        };
    }

    private (int Shift, int Width)? CheckBits(int? pointerBits, Node? pointerBitsNode)
    {
        (int Shift, int Width)? bits = _reporter.Bits(_section!.Require("bits", "7:5"));
        if (bits is var (shift, width) && (shift + width > 8 || shift < pointerBits))
        {
            _reporter.Report(
                _reporter.Later(_section["bits"], pointerBitsNode),
                Catalog.Contradiction,
                shift + width > 8 || pointerBits > 8 || shift == 0
                    ? "modes are bits of a one-byte pointer, above its address bits; correct 'bits' or 'pointerBits'"
                    : $"the mode bits overlap the {pointerBits} address bits of the pointer; set 'pointerBits: {shift}'"
            );
            return null;
        }

        return bits;
    }

    private void CheckModeValues(EnumDraft values)
    {
        var names = new NameScope(_reporter, []);
        var taken = new Dictionary<int, Section>();
        if (_section!.Require("modes", "{ None: { value: 0 } }") is Mapping listed && !listed.Keys.Any())
        {
            _reporter.Report(listed, Catalog.MissingKey, "'modes' needs at least one mode, such as 'None: { value: 0 }'");
        }

        foreach (Entry entry in _section.Named("modes"))
        {
            if (Section.Open(_reporter, entry.Key, entry.Value, $"mode {Problem.Quote(entry.Key.Text)}", Keys.Mode) is not { } mode)
            {
                continue;
            }

            string name = names.Claim(WantedName.Of(_reporter, entry.Key, mode["name"]), "Mode");
            string? description = mode.Text("description");
            EnumMemberModel? member = null;
            if (mode.Require("value", "0b100") is { } node && mode.Integer("value", 0, (1 << _model.ModeWidth) - 1) is { } value)
            {
                if (taken.TryGetValue(value, out Section? other))
                {
                    _reporter.Report(
                        _reporter.Later(other["value"], node),
                        Catalog.Contradiction,
                        $"two modes have the value {value}; give each its own"
                    );
                }

                taken[value] = mode;
                values.Add(member = new EnumMemberModel(entry.Key.Text, name, value, description), node);
            }

            _modes.Add((mode, member));
        }
    }

    private ModeModel? CheckRange(Section mode, EnumMemberModel? member, RegisterSet registers)
    {
        (int first, int last) = (-1, -1);
        if ((mode["first"] ?? mode["last"]) is not null)
        {
            RegisterModel? from = registers.FindAny(mode.Require("first", "CTRL"), "'first'"),
                to = registers.FindAny(mode.Require("last", "CTRL"), "'last'");
            if (from is null || to is null)
            {
                return null;
            }

            (first, last) = (from.Address, to.LastAddress);
            if (first > last)
            {
                _reporter.Report(
                    _reporter.Later(mode["first"], mode["last"]),
                    Catalog.Contradiction,
                    $"'first' is at 0x{first:X2}, above 'last' at 0x{last:X2}; swap them"
                );
                return null;
            }
        }

        return member is null ? null : new ModeModel(new IncrementMode(member.Name, (int)member.Value, first, last), member.Description);
    }
}
