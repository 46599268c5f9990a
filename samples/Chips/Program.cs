using Registers.Simulation;
using SampleChips;

// On a board, SpiDevice.Create and I2cDevice.Create take the place of the simulated buses.
var spi = new SimulatedSpiBus();
spi.Add(Adxl345.RegisterMap)[Adxl345.Register.Data2] = 256;
using var accelerometer = new Adxl345(spi.CreateDevice(Adxl345.SpiSettings()));
accelerometer.PowerCtl.Write(new() { Measure = true });
short[] axes = new short[3];
accelerometer.Data.Read(axes);
Console.WriteLine($"On SPI, the axes read {string.Join(", ", axes)}:");
spi.PrintTrace(Console.Out);

using var i2c = new SimulatedBus();
i2c.Add<Is31Fl3731>(0x74);
using var matrix = new Is31Fl3731(i2c.CreateDevice(0x74));
matrix.Pwm[0].Write(128);
matrix.Pwm[1].Write(64);
matrix.Shutdown.Write(new() { Running = true });
Console.WriteLine("Pages are selected as they are needed:");
i2c.PrintTrace(Console.Out);
