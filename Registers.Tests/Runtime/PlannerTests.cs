using Registers.CompilerServices;
using Registers.Tests.Definitions;

namespace Registers.Tests.Runtime;

public sealed class PlannerTests
{
    [Theory]
    [MemberData(nameof(DatasheetTests.Chips), MemberType = typeof(DatasheetTests))]
    public void Apply_costs_what_an_exhaustive_search_finds_on_the_shipped_chips(string chip)
    {
        // MODE1 starts the oscillator. It waits for the four group addresses, and with all that can light it waits for IREF.
        (int groupPwm, int firstAddress) = chip == "Tlc59108" ? (0x0A, 0x0E) : (0x12, 0x18);
        Spot[] spots =
        [
            .. DatasheetTests
                .Table(chip)
                .Select(row => new Spot(row.Address, 1, 1, row.Writable != 0, row.Address > 0 && row.Address < firstAddress)),
        ];
        spots[0].After.AddRange(Enumerable.Range(firstAddress, 4));
        foreach (Spot spot in spots.Where(spot => spot.Address < firstAddress && spot.Address != 1 && spot.Address != groupPwm + 1))
        {
            spot.After.Add(firstAddress + 4);
        }

        (int, int)[] ranges =
            chip == "Tlc59108"
                ? [(0x00, 0x11), (0x02, 0x09), (0x0A, 0x0B), (0x02, 0x0B)]
                : [(0x00, 0x1B), (0x02, 0x11), (0x12, 0x13), (0x02, 0x13)];
        var search = new ExhaustiveSearch(spots, ranges);
        Compare(new Random(chip.Length + chip[^1]), DatasheetTests.Map(chip), spots, search, pointerBytes: 1, once: false, rounds: 700);
    }

    [Theory]
    [InlineData(false, 1500)]
    [InlineData(true, 600)]
    public void Apply_costs_what_an_exhaustive_search_finds_on_random_chips(bool withOrder, int chips)
    {
        for (int seed = 0; seed < chips; seed++)
        {
            var random = new Random(seed);
            IncrementStyle style = random.Next(6) switch
            {
                0 => IncrementStyle.None,
                1 => IncrementStyle.Always,
                _ => IncrementStyle.Modes,
            };
            bool perRegister = random.Next(3) == 0,
                hasModes = style == IncrementStyle.Modes;
            int pointerBits =
                hasModes ? 5
                : random.Next(2) == 0 ? 8
                : 16;
            var builder = new RegisterMapBuilder($"Seed{seed}", pointerBits, perRegister, style, hasModes ? 5 : 0, hasModes ? 3 : 0);
            Spot[] spots = AddRegisters(random, builder, perRegister, withOrder);

            var ranges = new List<(int, int)>();
            for (int mode = 1; mode <= (hasModes ? 1 + (seed % 5) : 0); mode++)
            {
                int[] ends = [.. new[] { random.Next(spots.Length), random.Next(spots.Length) }.Order()];
                ranges.Add((spots[ends[0]].Address, spots[ends[1]].Address + spots[ends[1]].Span - 1));
                builder.Mode($"M{mode}", mode, ranges[^1].Item1, ranges[^1].Item2);
            }

            builder.Mode("None", 0);
            if (style == IncrementStyle.Always)
            {
                ranges.Add((0, spots[^1].Address + spots[^1].Span - 1));
            }

            Compare(
                random,
                builder.Build(),
                spots,
                new ExhaustiveSearch(spots, [.. ranges]),
                pointerBits > 8 ? 2 : 1,
                once: true,
                rounds: 25
            );
        }
    }

    private static Spot[] AddRegisters(Random random, RegisterMapBuilder builder, bool perRegister, bool withOrder)
    {
        var spots = new List<Spot>();
        var declarations = new List<Action>();
        for (
            int address = random.Next(4) / 3, count = random.Next(3, 15);
            spots.Count < count && address < 28;
            address += spots[^1].Span + (random.Next(14) / 13)
        )
        {
            int bytes = random.Next(5) == 0 ? random.Next(2, 4) : 1,
                kind = spots.Count == 0 ? -1 : random.Next(24);
            Access access = kind switch
            {
                0 => Access.ReadOnly,
                1 => Access.WriteOnly,
                2 => Access.WriteOneToClear,
                _ => Access.ReadWrite,
            };
            int at = address;
            declarations.Add(() => builder.Register($"R{at}", $"R{at}", at, 8 * bytes, access, isVolatile: kind == 3));
            spots.Add(new Spot(address, perRegister ? 1 : bytes, bytes, kind is not (0 or 2), kind is < 0 or > 3));
        }

        // A rule only ever leads to a higher rank, so there is no circle.
        int[] ranks = withOrder ? [.. spots.Select(_ => random.Next())] : new int[spots.Count];
        for (int i = 0; i < spots.Count; i++)
        {
            declarations[i]();
            Spot[] later = [.. spots.Where((_, other) => ranks[other] > ranks[i] && spots[i].CanWrite && random.Next(5) == 0)];
            builder.Before([.. later.Select(spot => $"R{spot.Address}")]);
            Array.ForEach(later, spot => spot.After.Add(spots[i].Address));
            spots[i] = spots[i] with { CanBridge = spots[i].CanBridge && later.Length == 0 };
        }

        return [.. spots];
    }

    private static void Compare(
        Random random,
        RegisterMap map,
        Spot[] spots,
        ExhaustiveSearch search,
        int pointerBytes,
        bool once,
        int rounds
    )
    {
        using var bus = new SimulatedBus(busId: 2);
        SimulatedChip model = bus.Add(map, map.I2cAddresses.Last());
        using var chip = new AnyChip(map, bus.CreateDevice(model.Address));
        AnyState state = chip.ReadState();
        var written = new List<int>();
        model.Written += (register, _) => written.Add(register.Address);
        for (int round = 0; round < rounds; round++)
        {
            int cost = random.GetItems([0, 9, 20, 20, 20, 45, 200], 1)[0],
                longest = random.Next(2) == 0 ? 8192 : pointerBytes + random.Next(3, 12);
            bool single = random.Next(6) == 0;
            chip.TransferOptions = new()
            {
                TransferCost = cost,
                MaxTransferLength = longest,
                SingleTransfer = single,
            };

            Spot[] changed = [.. spots.Where(spot => spot.CanWrite).OrderBy(_ => random.Next()).Take(random.Next(1, 9))];
            foreach (RegisterInfo register in changed.Select(spot => map.Registers.Single(register => register.Address == spot.Address)))
            {
                state[register] ^= register.WritableMask & ~(register.WritableMask - 1); // The lowest writable bit.
            }

            bus.ClearLog();
            written.Clear();
            chip.Apply(state);
            Assert.All(
                written.Index(),
                item => Assert.Empty(written.Skip(item.Index).Intersect(spots.Single(spot => spot.Address == item.Item).After))
            );

            long perTransfer = single ? 1_000_000 : cost + (9 * (pointerBytes - 1));
            long paid = bus.Transfers.Sum(transfer => perTransfer + (9 * (transfer.Written.Length - pointerBytes)));
            Assert.True(
                search.Cheapest(changed, perTransfer, longest - pointerBytes, once) == paid,
                $"{map}, round {round}, {chip.TransferOptions}: changing {string.Join(' ', changed.Select(spot => spot.Address))} took {string.Join("; ", bus.Transfers)}"
            );
            Assert.Empty(bus.Violations);
            Assert.True(bus.Transfers.All(transfer => transfer.Written.Length <= longest));
            Assert.Equal(map.Registers.Select(register => state[register]), map.Registers.Select(register => model[register]));
        }
    }
}
