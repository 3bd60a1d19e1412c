using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NoiseVib.Gis.Text;

/// <summary>The one place where a user's text file is decoded.</summary>
internal static partial class TextFile
{
    public static Encoding Windows1252 { get; } =
        CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <param name="path">Where it is.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="mostBytes">The largest that it may be.</param>
    /// <param name="notes">Where to say that its encoding was a guess.</param>
    /// <param name="legacy">The code page to use if it is not Unicode, where the project names one.</param>
    public static string Read(string path, string name, int mostBytes, DiagnosticLog notes, Encoding? legacy = null)
    {
        byte[] bytes;
        try
        {
            bytes = Head(path, mostBytes + 1);
            if (bytes.Length > mostBytes)
                throw new InputException(
                    $"{name}: the file is larger than {mostBytes >> 20} MB. Keep long lists and geometry in GIS files, and name those."
                );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{name}: the file cannot be read ({fault.Message.TrimEnd('.')}). Check its name and your rights to it."
            );
        }
        notes.Files.Add(path, bytes);
        var encoding = Unicode(bytes) ?? legacy;
        if (encoding is null)
            notes.Warn(
                $"{name} is not UTF-8 or UTF-16, so it was read as Windows-1252. If names look wrong, save it as UTF-8."
            );
        string text = (encoding?.GetString(bytes) ?? Guess(bytes)).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        // A code fence, copied with the text from a page, leaves an empty line so that the others keep their numbers.
        return Fence()
            .Replace(
                text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
                    .Replace("\r\n", "\n", StringComparison.Ordinal)
                    .Replace('\r', '\n'),
                ""
            );
    }

    /// <summary>Bytes that are not all UTF-8: Windows-1252, unless only a few were typed so into a UTF-8 file.</summary>
    public static string Guess(ReadOnlySpan<byte> bytes)
    {
        var (mixed, whole, stray) = (new StringBuilder(), 0, 0);
        for (var rest = bytes; !rest.IsEmpty; )
        {
            bool isLetter =
                Rune.DecodeFromUtf8(rest, out var letter, out int length) == System.Buffers.OperationStatus.Done;
            mixed.Append(isLetter ? letter.ToString() : Windows1252.GetString(rest[..length]));
            (whole, stray) = (whole + (isLetter && length > 1 ? 1 : 0), stray + (isLetter ? 0 : 1));
            rest = rest[length..];
        }
        return whole >= stray ? mixed.ToString() : Windows1252.GetString(bytes);
    }

    /// <summary>A cell or a field without what cannot be seen, so that text which looks the same is the same.</summary>
    public static string Tidy(string text) =>
        (
            text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? Unseen().Replace(text, "").Replace('\u00A0', ' ') : text
        ).Trim();

    [GeneratedRegex(@"\A```\w*|^```\s*\z", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\e\[[0-9;]*m|[\x00-\x08\x0B-\x1F\u200B\uFEFF]")]
    private static partial Regex Unseen();

    /// <summary>A file's first bytes, though another program has it open. A pipe, or a device that never ends, gives no more than that.</summary>
    public static byte[] Head(string path, int mostBytes)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[file.CanSeek ? Math.Min(file.Length, mostBytes) : mostBytes];
        int count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return count == bytes.Length ? bytes : bytes[..count];
    }

    /// <summary>An encoding as a user or a .cpg file names it: UTF-8, windows-1250, ANSI 1250, cp850, 88591. Null if it is unknown.</summary>
    public static Encoding? Named(string text)
    {
        string bare = TextFormat.Bare(text),
            digits = string.Concat(bare.Where(char.IsAsciiDigit));
        int page = bare switch
        {
            "utf8" or "65001" => 65001,
            "utf16" => 1200,
            "latin1" or "ansi" => 1252,
            _ when digits.StartsWith("8859", StringComparison.Ordinal) && digits.Length is 5 or 6 => digits == "88591"
                ? 1252
                : 28590 + int.Parse(digits[4..], CultureInfo.InvariantCulture),
            _ => digits.Length is 3 or 4 ? int.Parse(digits, CultureInfo.InvariantCulture) : 0,
        };
        return page is 65001 or 1200 ? Encoding.GetEncoding(page)
            : page > 0 ? CodePagesEncodingProvider.Instance.GetEncoding(page)
            : CodePagesEncodingProvider.Instance.GetEncoding(text.Trim());
    }

    /// <summary>The Unicode encoding that bytes are in, or null.</summary>
    public static Encoding? Unicode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
}
