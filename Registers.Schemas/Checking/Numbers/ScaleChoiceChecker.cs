using Registers.CompilerServices;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks a <c>scale</c> that follows a setting.</summary>
/// <param name="reporter">Takes the problems.</param>
/// <param name="section">Its <c>by</c> and its <c>values</c>.</param>
/// <param name="scaleOf">Reads one of the values.</param>
internal sealed class ScaleChoiceChecker(Reporter reporter, Section section, Func<Node, ScaleModel> scaleOf)
{
    private const int WidestSetting = 16;

    public ScaleChoice Choice { get; } = new();

    public void Complete(RegisterSet registers)
    {
        (Node? by, Node? values) = (section.Require("by", "CONFIG.RANGE"), section.Require("values", "[1/1024, 1/512]"));
        if (by is null || registers.FindBits(by, "'by'") is not { } setting)
        {
            return;
        }

        Choice.Key = ((Scalar)by).Text;
        Choice.Register = registers.IndexOf(setting.Register);
        (Choice.Shift, Choice.Width) = (setting.Shift, setting.Width);
        FieldModel? field = setting.Register.Fields.FirstOrDefault(other => Choice.Key == $"{setting.Register.Key}.{other.Key}");
        if (Refuse(setting, field) is { } reason)
        {
            reporter.Report(by, Catalog.Contradiction, $"a scale cannot follow {Problem.Quote(Choice.Key)}, because {reason}");
        }
        else if (values is not null)
        {
            AddScales(values, field?.Members ?? [], field?.IsSigned ?? setting.Register.IsSigned);
        }
    }

    /// <summary>The runtime must be able to learn, without harm, which value the chip acts on.</summary>
    private static string? Refuse(BitsModel setting, FieldModel? field)
    {
        (RegisterModel register, BitRoles roles) = (setting.Register, setting.Register.Roles);
        NumberModel number = field?.Number ?? register.Number;
        bool isUnseen = !roles.CanRead || (setting.Mask & roles.Unseen) != 0;
        return setting.Width > WidestSetting ? $"it has more than {WidestSetting} bits; name a field of it"
            : number.Choice is not null ? "its own scale follows a setting"
            : number.Encoding != NumberEncoding.Binary ? "it has an 'encoding'; name a plain field that overlaps it"
            : (setting.Mask & (roles.Actions | roles.Constant)) != 0 ? "it is a flag, a pulse or a constant, and holds no setting"
            : (setting.Mask & roles.TwoSided) != 0 ? "its bits mean one thing when read and another when written"
            : roles.ReadClears != 0 ? "reading its register clears bits, so its value cannot be known"
            : register.Order.LatchedBy is not null ? "it has a 'latchedBy', so the value that the chip acts on cannot be known"
            : isUnseen && (setting.Mask & roles.Volatile) != 0 ? "it is write-only and volatile, so its value cannot be known"
            : isUnseen && register.Reset is null ? "it is write-only with no 'reset', so its value cannot be known"
            : null;
    }

    private void AddScales(Node values, IReadOnlyList<EnumMemberModel> members, bool isSigned)
    {
        int errors = reporter.ErrorCount,
            settings = 1 << Choice.Width;
        if (values is Sequence list && list.Items.Count > settings)
        {
            reporter.Report(
                list.Items[settings],
                Catalog.DoesNotFit,
                $"{Problem.Quote(Choice.Key)} has {settings} values, and this lists {list.Items.Count} scales; shorten the list, or widen 'bits'"
            );
            return;
        }

        IEnumerable<(Node At, ulong? Bits, Node Scale)> entries = values is Sequence { Items: var items }
            ? items.Select((item, i) => (item, (ulong?)i, item)).Where(entry => entry.Item1 is not Null)
            : ((values as Mapping)?.Entries ?? [])
                .Where(entry => entry.Value is not Null)
                .Select(entry => ((Node)entry.Key, SettingOf(entry.Key, members, isSigned), entry.Value));
        var seen = new HashSet<ulong>();
        foreach ((Node at, ulong? bits, Node scale) in entries)
        {
            if (bits is { } setting && !seen.Add(setting))
            {
                reporter.Report(
                    at,
                    Catalog.RepeatedKey,
                    $"the value {setting} of {Problem.Quote(Choice.Key)} has a scale already; remove one"
                );
            }
            else if (bits is not null)
            {
                string? name = members
                    .FirstOrDefault(member => (BitMask.FromNumber(member.Value) & BitMask.Of(0, Choice.Width)) == bits)
                    ?.Key;
                Choice.Scales.Add(((int)bits, name, scaleOf(scale)));
            }
        }

        if (Choice.Scales.Count == 0 && reporter.ErrorCount == errors)
        {
            reporter.Report(
                values,
                Catalog.BadValue,
                "'values' lists a scale for each code, such as [1/1024, 1/512], or maps codes or enum members to scales"
            );
        }
    }

    private ulong? SettingOf(Scalar key, IReadOnlyList<EnumMemberModel> members, bool isSigned)
    {
        if (members.Count > 0 && Notation.Number(key.Text) is null && !members.Any(member => member.Key == key.Text))
        {
            reporter.Report(
                key,
                Catalog.UnknownReference,
                $"{Problem.Quote(Choice.Key)} has no value {Problem.Quote(key.Text)}{Suggestion.For(key.Text, members.Select(member => member.Key))}"
            );
            return null;
        }

        return reporter.FieldValue(key, $"a value of {Problem.Quote(Choice.Key)}", members, Choice.Width, isSigned);
    }
}
