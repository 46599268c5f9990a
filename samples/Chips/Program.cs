using Registers.Simulation;
using SampleChips;

// On a board, SpiDevice.Create and I2cDevice.Create take the place of the simulated buses.
var spi = new SimulatedSpiBus();
spi.Add(Adxl345.RegisterMap)[Adxl345.Register.Data2] = 256;
using var accelerometer = new Adxl345(spi.CreateDevice(Adxl345.SpiSettings()));
accelerometer.PowerCtl.Write(new() { Measure = true });
double[] axes = new double[3];
accelerometer.Data.Read(axes);
Console.WriteLine($"On SPI, the axes read {string.Join(", ", axes)} g:");
spi.PrintTrace(Console.Out);

Console.WriteLine("The recipes, on I2C:");
await Recipes.RunAsync();
