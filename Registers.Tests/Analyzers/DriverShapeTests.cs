namespace Registers.Tests.Analyzers;

/// <summary>Each test wraps its device as the named driver of dotnet/iot does. Each has right calls, and marked wrong ones.</summary>
public sealed class DriverShapeTests
{
    [Fact]
    public void A_span_filled_by_index_and_one_helper_on_top_of_another_as_in_Pca9685() =>
        Driver.HasJustTheMarked(
            """
            class Servos([I2cTarget<Pca9685>] I2cDevice device)
            {
                enum Reg : byte { Mode1, Mode2, On0 = 6, Gap = 0x50, AllOn = 0xFA }
                readonly I2cDevice _device = device ?? throw new ArgumentNullException(nameof(device));
                void Start()
                {
                    Put(Reg.Mode2, 0x04); PutHalves(Reg.On0, 0x1FFF); _ = Fetch(Reg.On0);
                    Put(Reg.Mode2, /*REG101*/0x84); Put(/*REG102*/Reg.Gap, 0); PutHalves(Reg.On0, /*REG101*/0x2000); _ = Fetch(/*REG102*/Reg.AllOn);
                }
                void Put(Reg at, byte value) { Span<byte> two = stackalloc byte[2]; two[0] = (byte)at; two[1] = value; _device.Write(two); }
                void PutHalves(Reg at, ushort value) { Put(at, (byte)value); Put(at + 1, (byte)(value >> 8)); }
                int Fetch(Reg at) { _device.WriteByte((byte)at); Span<byte> two = stackalloc byte[2]; _device.Read(two); return BinaryPrimitives.ReadUInt16LittleEndian(two); }
            }
            """
        );

    [Fact]
    public void A_base_class_in_another_file_that_tests_its_protocol_as_in_Bmxx80Base() =>
        Driver.HasJustTheMarked(
            """
            public abstract class Sensor : IDisposable
            {
                protected I2cDevice _i2c;
                protected bool _isI2c = true;
                protected Sensor(int id, I2cDevice device) { _i2c = device ?? throw new ArgumentNullException(nameof(device)); }
                protected byte Get(byte at) { if (_isI2c) { _i2c.WriteByte(at); return _i2c.ReadByte(); } throw new NotSupportedException(); }
                protected void Set(byte at, byte value) => _i2c.Write([at, value]);
                public void Dispose() { _i2c?.Dispose(); _i2c = null!; }
            }
            public abstract class Barometer(I2cDevice device) : Sensor(0x60, device);
            """,
            """
            class Weather : Barometer
            {
                public Weather([I2cTarget<Bme280>] I2cDevice device) : base(device) { Get(0xD0); Set(0xF4, 0x27); Get(/*REG102*/0xE0); Set(/*REG102*/0xF3, 0); }
            }
            class Another(I2cDevice device) : Barometer(device) { void Start() => Set(0xF3, 0); }
            """
        );

    [Fact]
    public void Words_by_BinaryPrimitives_and_a_slice_as_the_pointer_as_in_Ina219() =>
        Driver.HasJustTheMarked(
            """
            class Meter2
            {
                [I2cTarget<Ina219>] I2cDevice _device = null!;
                void Start() { Store(0, 0x399F); Load(2, 500); Store(0, /*REG101*/0x799F); Store(/*REG102*/2, 0); Load(/*REG102*/9); }
                void Store(int at, ushort word) { Span<byte> all = stackalloc byte[3]; all[0] = (byte)at; BinaryPrimitives.WriteUInt16BigEndian(all.Slice(1, 2), word); _device.Write(all); }
                ushort Load(int at, int wait = 0)
                {
                    Span<byte> two = stackalloc byte[2];
                    two[0] = (byte)at;
                    _device.Write(two.Slice(0, 1));
                    if (wait > 0) Thread.Sleep(wait);
                    _device.Read(two);
                    return BinaryPrimitives.ReadUInt16BigEndian(two);
                }
            }
            """
        );

    [Fact]
    public void An_adapter_object_that_copies_a_span_behind_the_pointer_as_in_Mcp23xxx() =>
        Driver.HasJustTheMarked(
            """
            abstract class Adapter { public abstract void Send(byte at, Span<byte> data); public abstract void Ask(byte at, Span<byte> reply); }
            class OverI2c(I2cDevice device) : Adapter
            {
                public override void Send(byte at, Span<byte> data) { Span<byte> all = stackalloc byte[data.Length + 1]; all[0] = at; data.CopyTo(all.Slice(1)); device.Write(all); }
                public override void Ask(byte at, Span<byte> reply) { Put(at); device.Read(reply); }
                void Put(byte at) => device.WriteByte(at);
            }
            class Lights([I2cTarget<Tlc59116>] I2cDevice device)
            {
                readonly Adapter _bus = new OverI2c(device);
                void Start(byte[] frame)
                {
                    _bus.Send(0x80, [0x01, 0x00]); _bus.Send(0xA2, frame); _bus.Send(0x1D, Span<byte>.Empty); _bus.Ask(0x1D, frame);
                    _bus.Send(0x9B, [0xD0, /*REG104*/0xFF]); _bus.Send(/*REG103*/0x62, frame); _bus.Ask(/*REG102*/0x1F, frame);
                }
            }
            """
        );

    [Fact]
    public void An_initialized_stackalloc_and_a_read_into_the_callers_span_as_in_Mpu6050() =>
        Driver.HasJustTheMarked(
            """
            class Motion
            {
                [I2cTarget<Mpu6050>] internal I2cDevice Bus = null!;
                void Start()
                {
                    Span<byte> two = stackalloc byte[2], three = stackalloc byte[3];
                    Set(Mpu6050.Register.PwrMgmt1, 0x01); Get(0x72, two); Get(0x74, three);
                    Set(/*REG102*/Mpu6050.Register.WhoAmI, 0); Get(0x72, /*REG104*/three);
                }
                internal void Set(Mpu6050.Register at, byte value) { Span<byte> both = stackalloc byte[] { (byte)at, value }; Bus.Write(both); }
                internal void Get(byte at, Span<byte> reply) { Bus.WriteByte(at); Bus.Read(reply); }
            }
            """
        );

    [Fact]
    public void A_command_bit_from_the_same_enum_as_in_Tcs3472x() =>
        Driver.HasJustTheMarked(
            """
            class Colour([I2cTarget<Tcs3472>] I2cDevice device)
            {
                enum Reg { Enable = 0, Id = 0x12, Command = 0xA0 }
                void Start() { Set(Reg.Enable, 0x03); Set(Reg.Enable, /*REG101*/0x43); Set(/*REG102*/Reg.Id, 1); }
                void Set(Reg at, byte value) => device.Write(new byte[2] { (byte)(Reg.Command | at), value });
            }
            """
        );

    [Fact]
    public void A_long_word_that_runs_over_several_registers_as_in_Vl53L0X() =>
        Driver.HasJustTheMarked(
            """
            class Lights([I2cTarget<Tlc59116>] I2cDevice device)
            {
                void Start() { Set32(0x94, -1); Set32(0x98, /*REG101*/0x01020405); Set32(0x99, /*REG104*/0x02040600); }
                void Set32(byte at, int value) { Span<byte> all = stackalloc byte[5]; all[0] = at; BinaryPrimitives.WriteInt32BigEndian(all[1..], value); device.Write(all); }
            }
            """
        );

    [Fact]
    public void Shifts_and_masks_in_a_span_that_is_assigned_again_as_in_Ads1115() =>
        Driver.HasJustTheMarked(
            """
            class Meter2([I2cTarget<Ina219>] I2cDevice device)
            {
                void Start() { Set(0x399F, -2); Set(/*REG101*/0x4000, 0); }
                void Set(short config, short calibration)
                {
                    Span<byte> all = stackalloc byte[3] { 5, (byte)(calibration >> 8), (byte)(calibration & 0xFF) };
                    device.Write(all);
                    all = stackalloc byte[3] { 0, (byte)(config >> 8), (byte)(config & 0xFF) };
                    device.Write(all);
                }
            }
            """
        );

    [Fact]
    public void Enums_for_the_register_and_its_value_and_a_read_of_one_byte_as_in_Bno055() =>
        Driver.HasJustTheMarked(
            """
            class Lights([I2cTarget<Tlc59116>] I2cDevice device)
            {
                enum Reg : byte { Mode1, Mode2, Flags = 0x1D, Missing = 0x1F }
                [Flags] enum Options { Blink = 0x20, Other = 0x40 }
                Options Mode { get => (Options)Get(Reg.Mode2); set => Set(Reg.Mode2, (byte)value); }
                void Start() { Set(Reg.Mode2, (byte)Options.Blink); Get(Reg.Flags); Set(Reg.Mode2, /*REG101*/(byte)(Options.Blink | Options.Other)); Get(/*REG102*/Reg.Missing); }
                void Set(Reg at, byte value) { device.Write(new byte[] { (byte)at, value }); }
                byte Get(Reg at) { device.WriteByte((byte)at); return device.ReadByte(); }
            }
            """
        );
}
