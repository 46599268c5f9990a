namespace Registers;

/// <summary>Reads every register that can be read without harm, in as few transfers as the chip allows.</summary>
internal static class StateReader
{
    public static void Read(Link link, ulong[] state)
    {
        lock (link.Gate)
        {
            Shadow shadow = link.Shadow;
            ReadAll(link, shadow, static (shadow, register, raw) => shadow.NoteRead(register, raw));
            shadow.TakeAsState(state);
        }
    }

    public static IReadOnlyList<RegisterDifference> Verify(Link link, ulong[] expected)
    {
        var differences = new List<RegisterDifference>();
        lock (link.Gate)
        {
            ReadAll(
                link,
                link.Shadow,
                (shadow, register, actual) =>
                {
                    ulong checkable = register.Slot.Get(link.Map.State.Checkable);
                    if (((actual ^ shadow[register]) & checkable) != 0)
                    {
                        shadow.Doubt(register);
                    }

                    if (link.Map.IncrementEnable is { } enable && enable.Register == register)
                    {
                        checkable &= ~enable.Mask;
                    }

                    ulong wanted = StateLayout.Raw(expected, register);
                    if (((actual ^ wanted) & checkable) != 0)
                    {
                        differences.Add(new RegisterDifference(register, wanted, actual));
                    }
                }
            );
        }

        return differences;
    }

    private static void ReadAll(Link link, Shadow shadow, Action<Shadow, RegisterInfo, ulong> take)
    {
        link.Wire.ThrowIfDisposed();
        if (link.Map.IncrementEnable is { } enable)
        {
            // A chip that lost power has lost this bit too, and a burst would then return one register over and over.
            shadow.Doubt(enable.Register);
        }

        ReadOnlySpan<RegisterInfo> left = link.Map.Reads.Registers;
        while (!left.IsEmpty)
        {
            ReadOnlySpan<byte> reply = link.ReadRun(left, out int count);
            foreach (RegisterInfo register in left[..count])
            {
                take(shadow, register, register.Shape.Deserialize(reply));
                reply = reply[register.Shape.Length..];
            }

            left = left[count..];
        }
    }
}
