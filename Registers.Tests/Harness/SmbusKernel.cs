using System.Device.I2c;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Registers.Tests.Harness;

/// <summary>
/// A stand-in for the kernel with an adapter that knows only SMBus. It reads its structs by the offsets of the C headers,
/// and puts each call on the wires of another bus as the SMBus specification has it.
/// </summary>
internal sealed class SmbusKernel(I2cBus wires, uint functions) : I2cDevFile(new SafeFileHandle())
{
    /// <summary>Quick, byte and byte data, from linux/i2c.h.</summary>
    public const uint Bytes = 0x001F_0000;
    public const uint Words = Bytes | 0x0060_0000;
    public const uint Blocks = Words | 0x0C00_0000;

    private int _address;

    public static I2cBus Adapter(I2cBus wires, uint functions) => DevBus.Over(new SmbusKernel(wires, functions), busId: 1);

    public static ChipBus Bus(I2cBus wires, uint functions) => new(Adapter(wires, functions));

    public override int Control(nuint request, nuint argument)
    {
        switch (request)
        {
            case 0x0703:
                _address = (int)argument;
                return 0;
            case 0x0705:
                Marshal.WriteIntPtr((nint)argument, (nint)functions);
                return 0;
            default:
                Assert.Equal(0x0720u, request);
                return Call((nint)argument);
        }
    }

    /// <summary>i2c_smbus_ioctl_data is a direction, a command, a 32-bit kind at offset 4 and a pointer at offset 8.</summary>
    private int Call(nint call)
    {
        (bool reads, byte command, int kind) = (Marshal.ReadByte(call) == 1, Marshal.ReadByte(call, 1), Marshal.ReadInt32(call, 4));
        nint union = Marshal.ReadIntPtr(call, 8);
        uint needed = kind switch
        {
            0 => 0x0001_0000,
            1 => 0x0006_0000,
            2 => 0x0018_0000,
            3 => 0x0060_0000,
            8 => 0x0C00_0000,
            _ => uint.MaxValue,
        };
        Assert.Equal(needed, functions & needed);

        (nint at, int length) = kind == 8 ? (union + 1, Marshal.ReadByte(union)) : (union, kind == 1 && reads ? 1 : Math.Max(kind - 1, 0));
        Assert.InRange(length, 0, 32);
        byte[] data = new byte[length],
            head = kind == 0 || (kind == 1 && reads) ? [] : [command];
        using I2cDevice device = wires.CreateDevice(_address);
        try
        {
            if (reads)
            {
                device.WriteRead(head, data);
                Marshal.Copy(data, 0, at, length);
            }
            else
            {
                Marshal.Copy(at, data, 0, length);
                device.Write([.. head, .. data]);
            }

            return 0;
        }
        catch (IOException)
        {
            return -6;
        }
    }
}
