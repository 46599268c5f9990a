namespace Registers;

/// <summary>Tells whether a write that was made for one kind of chip means the same to another.</summary>
internal static class Likeness
{
    /// <summary>The register of a member that a write to one of a group's registers lands on, if it is the same register.</summary>
    public static RegisterInfo? Twin(RegisterMap member, RegisterInfo register) =>
        member.At(register.Address, writing: true, register.Page) is { } twin
        && twin.Address == register.Address
        && twin.Size == register.Size
        && twin.Shape.Key == register.Shape.Key
            ? twin
            : null;

    /// <summary>Whether a burst for a group moves the pointer of a member as it would that of the group's own kind.</summary>
    public static bool MovesAlike(RegisterMap group, RegisterMap member) =>
        member == group
        || (
            member.WritePointer is var theirs
            && group.WritePointer is var ours
            && (theirs.Style, theirs.Length, theirs.AddressPerRegister, theirs.Pattern.Ones, theirs.Pattern.HasManyBit)
                == (ours.Style, ours.Length, ours.AddressPerRegister, ours.Pattern.Ones, ours.Pattern.HasManyBit)
            && theirs.WritePage == ours.WritePage
            && member.Bus.Checksum == group.Bus.Checksum
            && (theirs.Style != CompilerServices.IncrementStyle.Modes || theirs.Modes.AsSpan().SequenceEqual(ours.Modes))
        );

    /// <summary>Why a member of another kind cannot take a group's write, or null if it can.</summary>
    public static string? Objection(RegisterMap member, in RegisterWrite write)
    {
        (RegisterInfo register, ulong raw, _) = write;
        return !MovesAlike(register.Map, member) ? $"its registers are not laid out like those of the {register.Map}"
            : Twin(member, register) is not { CanWrite: true } twin ? $"it has no writable {register}"
            : twin.Shape.IsLittleEndian != register.Shape.IsLittleEndian ? $"the bytes of its {register} are in the other order"
            : twin.Shape.ToWrite(raw) != raw ? $"it cannot change {BitMask.Describe(twin.Shape.ToWrite(raw) ^ raw)} of {register}"
            : !MeanTheSame(register.Shape, twin.Shape, raw) ? $"the bits of its {register} have another meaning"
            : null;
    }

    private static bool MeanTheSame(RegisterShape ours, RegisterShape theirs, ulong raw)
    {
        // A bit that one kind holds is a flag or a pulse of the other.
        if (((ours.Roles.Levels & theirs.Roles.Actions) | (ours.Roles.Actions & theirs.Roles.Levels)) != 0)
        {
            return false;
        }

        foreach (BitField field in ours.Fields)
        {
            foreach (BitField other in theirs.Fields)
            {
                if (field.Name == other.Name && (field.Shift != other.Shift || !MeanTheSame(field, other, raw)))
                {
                    return false;
                }
            }
        }

        return MeanTheSame(ours.Whole, theirs.Whole, raw);
    }

    /// <summary>A plain code says nothing of what it stands for, so only two formats or two names can disagree.</summary>
    private static bool MeanTheSame(BitField? ours, BitField? theirs, ulong raw) =>
        (ours?.Format is not { } format || theirs?.Format is not { } other || format.MeansTheSameAs(other))
        && (ours?.NameOfValue(raw) is not { } name || (theirs?.NameOfValue(raw) ?? name) == name);
}
