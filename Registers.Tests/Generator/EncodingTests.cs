using System.Globalization;
using System.Reflection;

namespace Registers.Tests.Generator;

/// <summary>Draws fields of every encoding, and holds the generated code to arithmetic that is done here on strings of bits.</summary>
public sealed class EncodingTests
{
    private static readonly string[] Encodings =
    [
        "",
        "signed: true",
        "encoding: bcd",
        "encoding: signMagnitude",
        "encoding: reversed",
        "encoding: reversed, signed: true",
        "encoding: float",
    ];
    private static readonly (string Text, double Value)[] Scales =
    [
        ("1", 1),
        ("0.025", 0.025),
        ("175/65535", 175 / 65535.0),
        ("-2.5", -2.5),
        ("1e-6", 1e-6),
        ("0x100", 256),
    ];

    [Fact]
    public void Every_code_gives_its_value_and_survives_the_trip_back()
    {
        var random = new Random(7);
        Field[] fields = [.. Enumerable.Range(0, 84).Select(index => Draw(random, index))];
        string schema =
            "format: 1\nchip: X\ni2c: { byteOrder: big, addressUnit: register }\nregisters:\n"
            + string.Concat(fields.Select(field => field.Yaml));
        Assembly assembly = UserProject.Load(UserProject.Of(schema).Clean().Compilation);
        foreach (Field field in fields)
        {
            Type type = assembly.GetType($"App.X+R{field.Index}Value")!;
            PropertyInfo property = type.GetProperty("F")!;
            foreach (ulong bits in Samples(random, field.Width))
            {
                object read = type.GetMethod("FromRaw")!
                    .Invoke(null, [(bits << field.Shift) | ~(((1UL << field.Width) - 1) << field.Shift)])!;
                Assert.NotEmpty(read.ToString()!);
                if (CodeOf(field.Encoding, Convert.ToString((long)bits, 2).PadLeft(field.Width, '0')) is not { } code)
                {
                    Assert.IsType<InvalidDataException>(
                        Assert.Throws<TargetInvocationException>(() => property.GetValue(read)).InnerException
                    );
                }
                else if (double.IsFinite(code) && !(code == 0 && double.IsNegative(code)))
                {
                    (double expected, double value) = ((code * field.Scale.Value) + field.Offset, (double)property.GetValue(read)!);
                    Assert.Equal(expected, value, 1e-12 * (Math.Abs(expected) + Math.Abs(field.Offset)));
                    object written = Activator.CreateInstance(type)!;
                    property.SetValue(written, value);
                    Assert.Equal(bits << field.Shift, type.GetProperty("Raw")!.GetValue(written));
                }
            }

            if (field.Encoding is "" or "encoding: bcd" or "encoding: reversed")
            {
                double justOutside = field.Offset - (0.1 * field.Scale.Value);
                Exception refusal = Assert.Throws<TargetInvocationException>(() =>
                    property.SetValue(Activator.CreateInstance(type), justOutside)
                );
                Assert.IsType<ArgumentOutOfRangeException>(refusal.InnerException);
            }
        }
    }

    private static Field Draw(Random random, int index)
    {
        string encoding = Encodings[index % Encodings.Length];
        bool isFloat = encoding.Contains("float");
        int width =
            isFloat ? 16 << random.Next(2)
            : random.Next(2) == 0 ? random.Next(2, 11)
            : random.Next(11, 47);
        return new(
            index,
            encoding,
            width,
            random.Next(64 - width),
            Scales[random.Next(Scales.Length)],
            isFloat ? 0 : random.Next(-2, 3) * 22.5
        );
    }

    /// <summary>All codes of a narrow field. Of a wide one both ends, the middle, any bits and decimal digits.</summary>
    private static IEnumerable<ulong> Samples(Random random, int width) =>
        width <= 10
            ? Enumerable.Range(0, 1 << width).Select(bits => (ulong)bits)
            : Enumerable
                .Range(0, 100)
                .Select(i => i % 2 == 0 ? (ulong)random.NextInt64() : Convert.ToUInt64($"{random.NextInt64(10_000_000_000)}", 16))
                .Concat([0UL, 1UL, ulong.MaxValue, 1UL << (width - 1), (1UL << (width - 1)) - 1])
                .Select(bits => bits % (1UL << width));

    private static double? CodeOf(string encoding, string bits)
    {
        static double Unsigned(string bits) => Convert.ToUInt64(bits, 2);

        bits = encoding.Contains("reversed") ? string.Concat(bits.Reverse()) : bits;
        double sign = bits[0] == '1' ? -1 : 1;
        if (encoding.Contains("float"))
        {
            int length = bits.Length == 16 ? 5 : 8;
            (double exponent, double bias) = (Unsigned(bits[1..(1 + length)]), Math.Pow(2, length - 1) - 1);
            double fraction = Unsigned(bits[(1 + length)..]) / Math.Pow(2, bits.Length - 1 - length);
            return exponent > 2 * bias ? double.NaN : sign * (Math.Min(exponent, 1) + fraction) * Math.Pow(2, Math.Max(exponent, 1) - bias);
        }

        return encoding.Contains("bcd")
                ? (long.TryParse($"{Convert.ToUInt64(bits, 2):X}", CultureInfo.InvariantCulture, out long digits) ? digits : null)
            : encoding.Contains("signMagnitude") ? sign * Unsigned(bits[1..])
            : Unsigned(bits) - (encoding.Contains("signed") && sign < 0 ? Math.Pow(2, bits.Length) : 0);
    }

    private sealed record Field(int Index, string Encoding, int Width, int Shift, (string Text, double Value) Scale, double Offset)
    {
        public string Yaml =>
            FormattableString.Invariant(
                $"  R{Index}: {{ address: {Index}, size: 64, fields: {{ F: {{ bits: {Shift + Width - 1}:{Shift}, scale: {Scale.Text}, offset: {Offset}, {Encoding} }} }} }}\n"
            );
    }
}
