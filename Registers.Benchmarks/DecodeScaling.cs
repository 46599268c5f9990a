using System.Diagnostics;
using Registers.Tool;
using Registers.Tool.Commands;

namespace Registers.Benchmarks;

/// <summary>Decodes files of 100,000 and of 1,000,000 writes of one register, which are the shortest transfers that carry data. Each takes the same bytes in both.</summary>
internal static class DecodeScaling
{
    private const int Few = 100_000,
        Many = 1_000_000,
        Rounds = 3;

    /// <summary>29 clocks at 1 MHz.</summary>
    private const double WireSeconds = 29e-6;

    private static readonly (string Name, string Header, Func<long, int, int, string> Transfer)[] Forms =
    [
        ("sigrok", "", (_, register, value) => string.Concat(Annotations(register, value).Select(text => $"i2c-1: {text}\n"))),
        (
            "PulseView",
            "",
            (i, register, value) =>
                string.Concat(
                    Annotations(register, value).Select((text, k) => $"{(8 * i) + k:D9}-{(8 * i) + k + 1:D9} I²C: Address/Data: {text}\n")
                )
        ),
        (
            "Saleae export",
            "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n",
            (i, register, value) => $"{30 * i:D9}e-6,0,0x60,0x{register:X2},Write,ACK\n{(30 * i) + 9:D9}e-6,0,0x60,0x{value:X2},Write,ACK\n"
        ),
        (
            "Logic 2 table",
            "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n",
            (i, register, value) =>
                $"\"I2C\",\"start\",{30 * i:D9}e-6,1e-8,,,,\n\"I2C\",\"address\",{(30 * i) + 1:D9}e-6,8e-6,true,0x60,false,\n"
                + $"\"I2C\",\"data\",{(30 * i) + 10:D9}e-6,8e-6,true,,,0x{register:X2}\n\"I2C\",\"data\",{(30 * i) + 19:D9}e-6,8e-6,true,,,0x{value:X2}\n"
                + $"\"I2C\",\"stop\",{(30 * i) + 28:D9}e-6,1e-8,,,,\n"
        ),
        (
            "ftrace",
            "",
            (i, register, value) =>
                $"app-7 [001] ..... {i:D9}.000000: i2c_write: i2c-1 #0 a=060 f=0000 l=2 [{register:x2}-{value:x2}]\napp-7 [001] ..... {i:D9}.000029: i2c_result: i2c-1 n=1 ret=1\n"
        ),
    ];

    public static void Measure()
    {
        Console.WriteLine("Form            Time, many to few   Live heap, few and many   Share of the wire's time, text and JSON");
        foreach ((string name, string header, Func<long, int, int, string> transfer) in Forms)
        {
            (string few, string many) = (Write(header, transfer, Few), Write(header, transfer, Many));
            try
            {
                (double Few, double Many)[] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => InTurns(few, many))];
                double ratio = rounds.Select(round => round.Many / round.Few).Order().ElementAt(Rounds / 2),
                    text = rounds.Select(round => round.Many).Order().ElementAt(Rounds / 2) / (Many * WireSeconds),
                    json = Seconds(many, "--json") / (Many * WireSeconds);
                Console.WriteLine(
                    $"{name,-15} {ratio,17:F1}   {LiveMegabytes(few),10:F1} {LiveMegabytes(many),9:F1} MB   {text,24:P0} {json,13:P0}"
                );
            }
            finally
            {
                File.Delete(few);
                File.Delete(many);
            }
        }
    }

    private static string[] Annotations(int register, int value) =>
        ["Start", "Address write: 60", "ACK", $"Data write: {register:X2}", "ACK", $"Data write: {value:X2}", "ACK", "Stop"];

    /// <summary>A fifth of the writes are for a register with fields.</summary>
    private static string Write(string header, Func<long, int, int, string> transfer, int count)
    {
        string path = Path.GetTempFileName();
        using var file = new StreamWriter(path);
        file.Write(header);
        for (int i = 0; i < count; i++)
        {
            file.Write(transfer(i, (i % 20) + (i % 20 < 16 ? 2 : 4), i % 251));
        }

        return path;
    }

    /// <summary>The long run stops ten times for a short one, so that a slow spell of the machine weighs alike on both.</summary>
    private static (double Few, double Many) InTurns(string few, string many)
    {
        var turns = new List<double>();
        using var output = new Sampler(every: OutputLength(few), () => turns.Add(Seconds(few)));
        long start = Stopwatch.GetTimestamp();
        Decode(many, output, []);
        return (turns.Average(), Stopwatch.GetElapsedTime(start).TotalSeconds - turns.Sum());
    }

    private static long OutputLength(string path)
    {
        using var output = new Sampler(every: long.MaxValue, () => { });
        Decode(path, output, []);
        return output.Written;
    }

    private static double Seconds(string path, params string[] options)
    {
        long start = Stopwatch.GetTimestamp();
        Decode(path, Stream.Null, options);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double LiveMegabytes(string path)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        long peak = before;
        using var output = new Sampler(every: 1 << 20, () => peak = Math.Max(peak, GC.GetTotalMemory(forceFullCollection: true)));
        Decode(path, output, []);
        return (peak - before) / 1e6;
    }

    private static void Decode(string path, Stream output, string[] options)
    {
        if (Regs.Run(["decode", path, "--chip", "tlc59116@0x60", .. options], new Host(Stream.Null, output, TextWriter.Null)) != 0)
        {
            throw new InvalidOperationException("The recording did not decode cleanly.");
        }
    }

    /// <summary>Drops the output, and does something after each so many bytes of it.</summary>
    private sealed class Sampler(long every, Action sample) : MemoryStream
    {
        public long Written { get; private set; }

        public override void Write(byte[] buffer, int offset, int count)
        {
            if ((Written + count) / every > Written / every)
            {
                sample();
            }

            Written += count;
        }
    }
}
