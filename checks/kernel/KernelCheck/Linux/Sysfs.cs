using System.Text;

namespace KernelCheck.Linux;

/// <summary>The kernel's files, for which <see cref="File"/>'s truncating, buffering and reading ahead would be orders of their own.</summary>
internal static class Sysfs
{
    public static void Write(string path, string text) => Write(path, 0, Encoding.ASCII.GetBytes(text));

    public static void Write(string path, int offset, byte[] bytes)
    {
        using FileStream file = Open(path, FileAccess.Write, offset);
        file.Write(bytes);
    }

    public static byte[] Read(string path, int offset, int length)
    {
        using FileStream file = Open(path, FileAccess.Read, offset);
        byte[] bytes = new byte[length];
        file.ReadExactly(bytes);
        return bytes;
    }

    private static FileStream Open(string path, FileAccess access, int offset) =>
        new(path, FileMode.Open, access, FileShare.ReadWrite, bufferSize: 0) { Position = offset };
}
