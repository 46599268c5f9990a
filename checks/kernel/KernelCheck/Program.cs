using KernelCheck;

// The program writes to every chip that it expects, so it must never meet a real bus.
if (args is not [string board] || !File.ReadAllText("/proc/cmdline").Split().Contains($"board={board}"))
{
    Console.Error.WriteLine("This program runs only in the guests that checks/kernel/run boots.");
    return 2;
}

var report = new Report();
Boards.Check(board, report);
return report.Finish();
