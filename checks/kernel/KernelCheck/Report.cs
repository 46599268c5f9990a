using System.Reflection;

namespace KernelCheck;

/// <summary>Runs checks, and prints a line for each.</summary>
internal sealed class Report
{
    private int _passed;
    private int _failed;

    /// <summary>Runs each public method of an object as a check, in the order of the source. One that throws has failed.</summary>
    public void Run(string title, object checks)
    {
        const BindingFlags Own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        foreach (MethodInfo check in checks.GetType().GetMethods(Own).OrderBy(method => method.MetadataToken))
        {
            string name = $"{title}: {check.Name.Replace('_', ' ')}";
            try
            {
                check.Invoke(checks, parameters: null);
                _passed++;
                Console.WriteLine($"ok    {name}");
            }
            catch (TargetInvocationException failure)
            {
                _failed++;
                Console.WriteLine($"FAIL  {name}");
                Console.WriteLine($"      {(failure.InnerException as MismatchException)?.Message ?? failure.InnerException?.ToString()}");
            }
        }
    }

    /// <summary>Prints the totals, and returns the program's exit status.</summary>
    public int Finish()
    {
        Console.WriteLine($"{_passed} passed, {_failed} failed");
        return _passed > 0 && _failed == 0 ? 0 : 1;
    }
}
