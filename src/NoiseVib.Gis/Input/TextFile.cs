using System.Text;

namespace NoiseVib.Gis.Input;

/// <summary>The one place where a user's text file is decoded.</summary>
internal static class TextFile
{
    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <param name="path">Where it is.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="mostBytes">The largest that it may be.</param>
    /// <param name="notes">Where to say that its encoding was a guess.</param>
    /// <param name="legacy">The code page to use if it is not Unicode, where the project names one.</param>
    public static string Read(string path, string name, int mostBytes, Notes notes, Encoding? legacy = null)
    {
        byte[] bytes;
        try
        {
            if (new FileInfo(path).Length > mostBytes)
                throw new InputException($"{name}: the file is larger than {mostBytes >> 20} MB. Keep long lists and geometry in GIS files, and name those.");
            bytes = File.ReadAllBytes(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{name}: the file cannot be read ({fault.Message.TrimEnd('.')}). Check its name and your rights to it.");
        }
        notes.Files.Add(path);
        var encoding = Unicode(bytes) ?? legacy;
        if (encoding is null)
            notes.Warn($"{name} is not UTF-8 or UTF-16, so it was read as Windows-1252. If names look wrong, save it as UTF-8.");
        return (encoding ?? Windows1252).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0').Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>The Unicode encoding that bytes are in, or null.</summary>
    public static Encoding? Unicode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
        _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
    };
}
