using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks each register's <c>before</c>, <c>writeWhile</c> and <c>latchedBy</c>, and puts them in its model.</summary>
/// <param name="reporter">Takes the problems.</param>
/// <param name="registers">The checked registers.</param>
/// <param name="enabling">The registers with a bit that turns auto-increment on.</param>
internal sealed class OrderChecker(Reporter reporter, RegisterSet registers, RegisterModel[] enabling)
{
    private readonly CircleFinder _circles = new(reporter);
    private readonly List<(RegisterModel Register, RegisterModel Owner, Node Node)> _waits = [];

    public void Check()
    {
        foreach (RegisterModel register in registers.Models)
        {
            Section section = registers.SectionOf(register);
            if ((section["before"] ?? section["writeWhile"] ?? section["latchedBy"]) is not null)
            {
                var order = new OrderModel(
                    CheckBefore(register, section),
                    CheckConditions(register, section),
                    CheckLatch(register, section)
                );

                // A read-only register's 'before' orders reads. A variant may inherit the other rules, which then have nothing to apply to.
                register.Order = register.Roles.CanWrite ? order : OrderModel.None with { Before = order.Before };
            }
        }

        _circles.Report();
        foreach ((RegisterModel register, RegisterModel owner, Node node) in _waits)
        {
            if (Refuse(register, owner) is { } reason)
            {
                reporter.Report(node, Catalog.Contradiction, $"{reason}; leave this rule out, and order these writes in your code");
            }
        }
    }

    /// <summary>A register that is like one whose rule names it inherits a rule about itself, which means nothing.</summary>
    private static bool NamesHeir(RegisterModel named, RegisterModel register, Section section) =>
        named.Key == register.Key && section["like"] is not null;

    private List<string> CheckBefore(RegisterModel register, Section section)
    {
        var keys = new List<string>();
        foreach (Node name in Sequence.OneOrMany(section["before"]))
        {
            if (
                !(name is Scalar key && registers.IsRemoved(key.Text))
                && registers.Find(name, "each item of 'before'") is { } later
                && !NamesHeir(later, register, section)
            )
            {
                _circles.Add(register.Key, later.Key, name);
                keys.Add(later.Key);
            }
        }

        return keys;
    }

    private string? CheckLatch(RegisterModel register, Section section)
    {
        Node? name = section["latchedBy"];
        if (registers.Find(name, "'latchedBy'") is not { } latch || NamesHeir(latch, register, section))
        {
            return null;
        }

        if (latch is not { Count: 0, Roles.CanWrite: true })
        {
            reporter.Report(
                name!,
                Catalog.Contradiction,
                $"'latchedBy' needs a writable register that is no array, and {Problem.Quote(latch.Key)} is not one"
            );
        }

        _circles.Add(register.Key, latch.Key, name!);
        return latch.Key;
    }

    private List<ConditionModel> CheckConditions(RegisterModel register, Section section)
    {
        var conditions = new List<ConditionModel>();
        if (section["writeWhile"] is { } node and not Mapping)
        {
            reporter.Report(node, Catalog.BadValue, "'writeWhile' gives a field and its value, such as { CTRL.LOCK: 0 }");
            return conditions;
        }

        foreach (Entry entry in section.Named("writeWhile"))
        {
            if (
                registers.FindSetting(entry.Key, "'writeWhile'") is var (owner, field)
                && !NamesHeir(owner, register, section)
                && reporter.FieldValue(entry.Value, Problem.Quote(entry.Key.Text), field.Members, field.Width, field.IsSigned) is { } bits
            )
            {
                _waits.Add((register, owner, entry.Key));
                conditions.Add(new ConditionModel(owner.Key, field.Key, bits));
            }
        }

        return conditions;
    }

    /// <summary>Setting the field must be a plain write that counts at once, or meeting one rule would need another.</summary>
    private string? Refuse(RegisterModel register, RegisterModel owner) =>
        owner.Key == register.Key ? "a register cannot wait for a field of its own"
        : Array.Exists(enabling, other => other.Key == register.Key)
            ? $"{Problem.Quote(register.Key)} turns auto-increment on, so it must be writable at any time"
        : owner.Order is not { WriteWhile.Count: 0, LatchedBy: null }
            ? $"{Problem.Quote(owner.Key)} has a 'writeWhile' or a 'latchedBy' itself"
        : null;
}
