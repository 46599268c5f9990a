using OwnChip;
using Registers.Simulation;

// The two schema files beside this one make the classes Tlc59108F and Tmp102.
// On a real bus, replace the simulator with new ChipBus(1).
using var bus = new SimulatedBus();
bus.Add<Tlc59108F>(Tlc59108F.I2cAddress(pins: 0));
SimulatedChip room = bus.Add<Tmp102>(Tmp102.I2cAddress(pins: 1));
room[Tmp102.Register.Temperature] = 0xFAC0;

using var sensor = new Tmp102(bus.CreateDevice(Tmp102.I2cAddress(pins: 1)));
sensor.Configuration.Modify(c => c with { Rate = Tmp102.ConfigurationRate._8Hz });
double celsius = sensor.Temperature.Read().Celsius;

using var lamp = new Tlc59108F(bus.CreateDevice(Tlc59108F.I2cAddress(pins: 0)));
lamp.Mode1.Modify(m => m with { OscillatorOff = false });
lamp.LedOut[0].Write(new() { Led0 = celsius < 0 ? Tlc59108F.LedState.On : Tlc59108F.LedState.Off });

Console.WriteLine(FormattableString.Invariant($"It is {celsius} degrees Celsius."));
bus.PrintTrace(Console.Out);
