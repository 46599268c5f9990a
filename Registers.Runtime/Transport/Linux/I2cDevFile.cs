using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Registers;

/// <summary>An open <c>/dev/i2c-N</c>: the system calls, and nothing else. Each returns what Linux does, with an error as its negated number.</summary>
internal unsafe partial class I2cDevFile(SafeFileHandle handle) : IDisposable
{
    private const int ReadWriteCloseOnExec = 0x80002;

    /// <exception cref="UnauthorizedAccessException">The user may not use the bus.</exception>
    /// <exception cref="IOException">There is no such bus.</exception>
    public static I2cDevFile Open(int busId)
    {
        string path = $"/dev/i2c-{busId}";
        int descriptor = Checked(Open(path, ReadWriteCloseOnExec));
        return descriptor >= 0 ? new(new SafeFileHandle(descriptor, ownsHandle: true)) : throw CannotOpen(path, -descriptor);
    }

    public static Exception CannotOpen(string path, int errno) =>
        errno switch
        {
            Errno.NoAccess or Errno.NotPermitted => new UnauthorizedAccessException(
                $"You may not use {path}. Join the group that owns it, usually i2c, and log in again."
            ),
            Errno.NoFile => Errno.Exception(errno, $"There is no {path}. Enable I2C, and load the module i2c-dev"),
            _ => Errno.Exception(errno, $"{path} cannot be opened"),
        };

    /// <summary>A request and its argument are C's <c>unsigned long</c>, which is as wide as a pointer.</summary>
    public virtual int Control(nuint request, nuint argument)
    {
        ObjectDisposedException.ThrowIf(handle.IsClosed, this);
        return Checked(Ioctl((int)handle.DangerousGetHandle(), request, argument));
    }

    public void Dispose()
    {
        handle.Dispose();
        GC.SuppressFinalize(this);
    }

    private static int Checked(int result) => result < 0 ? -Marshal.GetLastPInvokeError() : result;

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    private static partial int Ioctl(int descriptor, nuint request, nuint argument);
}
