namespace BotArmy.Core.Files;

/// <summary>Writes a file whole or not at all: a reader sees the old content or the new, never a part.</summary>
public static class AtomicFile
{
    private const int BufferSize = 64 * 1024;

    // ERROR_SHARING_VIOLATION
    private const int InUse = unchecked((int)0x80070020);

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan LastPause = TimeSpan.FromSeconds(1);
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Fills a temporary file beside the target, then moves it into place. The folder must exist.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        var target = Target(path);
        var temporary = Beside(target);
        try
        {
            using (var stream = Create(temporary, target))
            {
                write(stream);
            }

            Replace(target, () => File.Move(temporary, target, overwrite: true), Thread.Sleep);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Writes UTF-8 with no byte-order mark, and ends lines with a line feed on every system.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, BufferSize, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>Throws now what <see cref="Write"/> would throw after long work. It leaves nothing behind.</summary>
    public static void EnsureWritable(string path)
    {
        var target = Target(path);
        var probe = Beside(target);
        Create(probe, target).Dispose();
        File.Delete(probe);
    }

    /// <summary>
    /// Windows replaces no file that is open elsewhere. A virus scanner or an indexer lets go within moments, so this
    /// tries again for about two seconds.
    /// </summary>
    internal static void Replace(string target, Action move, Action<TimeSpan> wait)
    {
        for (var pause = FirstPause; ; pause *= 2)
        {
            try
            {
                move();
                return;
            }
            catch (Exception fault) when (fault is UnauthorizedAccessException or IOException { HResult: InUse })
            {
                wait(pause <= LastPause ? pause : throw new IOException(
                    $"Cannot write '{target}': it is open in another program, or protected. The file is as it was. "
                    + "Close it, or choose another path.",
                    fault));
            }
        }
    }

    private static string Target(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
        {
            // A move onto the link would replace the link, and leave the file that it names stale.
            file = new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        }

        if (Directory.Exists(file.FullName))
        {
            throw new IOException($"Cannot write '{path}': it is a folder. Give the path of a file.");
        }

        if (!Directory.Exists(file.DirectoryName))
        {
            throw new DirectoryNotFoundException(
                $"Cannot write '{path}': the folder '{file.DirectoryName}' does not exist. Create it first.");
        }

        return file is { Exists: true, IsReadOnly: true }
            ? throw new UnauthorizedAccessException($"Cannot write '{path}': it is read-only. Choose another path.")
            : file.FullName;
    }

    private static string Beside(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");

    private static FileStream Create(string temporary, string target)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            BufferSize = BufferSize,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            // A private file stays private when it is replaced.
            options.UnixCreateMode = File.GetUnixFileMode(target);
        }

        try
        {
            return new FileStream(temporary, options);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write '{target}': its folder takes no new file. Choose another.", fault);
        }
    }
}
