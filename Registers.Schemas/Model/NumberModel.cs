using Registers.CompilerServices;

namespace Registers.Schemas.Model;

/// <summary>What some bits stand for.</summary>
internal sealed record NumberModel(int Width, bool IsSigned, NumberEncoding Encoding = NumberEncoding.Binary, ScaleModel? Scale = null)
{
    public bool IsPlain => Encoding == NumberEncoding.Binary && Scale is null;
}

/// <summary>A value is (code × factor + offset) / divisor, in a unit that may be empty.</summary>
internal sealed record ScaleModel(double Factor, double Offset, double Divisor, string Unit, QuantityModel? Quantity);

/// <summary>A type of UnitsNet, and a member of its enum of units.</summary>
internal sealed record QuantityModel(string Type, string Unit);
