using System.Buffers.Binary;
using System.IO.Compression;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Formats;

/// <summary>Unpacks a gzip file, within the limit on unzipped size.</summary>
internal static class GzipFile
{
    private const int BufferBytes = 1 << 17;

    private static ReadOnlySpan<byte> EndMark => "the file is whole"u8;

    /// <summary>By its first bytes, since a browser may unpack a download and keep its name, or the reverse.</summary>
    public static bool IsGzip(string path) => File.Exists(path) && TextFile.ReadHead(path, 2) is [0x1F, 0x8B];

    /// <summary>A path without its .gz.</summary>
    public static string InnerPath(string path) =>
        Path.GetExtension(path).Equals(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^".gz".Length] : path;

    /// <summary>Gives the path of the unpacked file.</summary>
    public static string Unpack(string path, string name, string folder)
    {
        string target = Path.Join(folder, Path.GetFileName(InnerPath(path)) is [not '.', ..] inner ? inner : "file");
        if (!IsGzip(path))
        {
            File.Copy(path, target);
            return target;
        }
        using var packed = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var file = File.Create(target);
        try
        {
            using var content = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
            Copy(content, file, name);
            if (
                file.Length > 0
                && (DeclaredLength(packed) == file.Length || EndsWithMember(packed, file.Length, folder))
            )
                return target;
        }
        catch (Exception fault) when (fault is InvalidDataException or EndOfStreamException)
        {
            // Reported below.
        }
        throw new InputException($"{name}: the file is damaged or cut short. Download or copy it again.");
    }

    private static void Copy(Stream content, FileStream file, string name)
    {
        var buffer = new byte[BufferBytes];
        for (int count = content.Read(buffer); count > 0; count = content.Read(buffer))
        {
            Cancellation.ThrowIfRequested();
            if (file.Position + count > InputLimits.MaxUnzippedBytes)
                throw new InputException(
                    $"{name}: unzipped, this is more than {InputLimits.MaxUnzippedBytes >> 20:N0} MB. "
                        + "Unzip it, and cut it down to the district."
                );
            file.Write(buffer, 0, count);
        }
    }

    /// <summary>For a file of several members. If its last is whole, one added to a copy is read too.</summary>
    private static bool EndsWithMember(FileStream packed, long length, string folder)
    {
        using var copy = File.Create(
            Path.Join(folder, Path.GetRandomFileName()),
            BufferBytes,
            FileOptions.DeleteOnClose
        );
        packed.Position = 0;
        packed.CopyTo(copy);
        using (var member = new GZipStream(copy, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(EndMark);
        copy.Position = 0;
        using var content = new GZipStream(copy, CompressionMode.Decompress);
        var buffer = new byte[BufferBytes];
        for (long left = length; left > 0; left -= BufferBytes)
        {
            Cancellation.ThrowIfRequested();
            content.ReadExactly(buffer, 0, (int)Math.Min(left, BufferBytes));
        }
        int count = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        return buffer.AsSpan(0, count).SequenceEqual(EndMark);
    }

    /// <summary>A whole file ends with the length of its last member. .NET stops quietly where a file is cut.</summary>
    private static uint DeclaredLength(FileStream packed)
    {
        Span<byte> end = stackalloc byte[sizeof(uint)];
        packed.Seek(-end.Length, SeekOrigin.End);
        packed.ReadExactly(end);
        return BinaryPrimitives.ReadUInt32LittleEndian(end);
    }
}
