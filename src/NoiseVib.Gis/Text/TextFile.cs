using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Text;

/// <summary>The one place where a user's text file is decoded.</summary>
internal static partial class TextFile
{
    private const int Utf8CodePage = 65001;
    private const int Utf16CodePage = 1200;
    private const int WesternCodePage = 1252;

    /// <summary>The code page of ISO 8859-n is this plus n.</summary>
    private const int Iso8859CodePages = 28590;

    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';
    private const char NoBreakSpace = '\u00A0';

    public static Encoding Windows1252 { get; } =
        CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage) ?? Encoding.Latin1;

    /// <param name="path">Where it is.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="maxBytes">The largest that it may be.</param>
    /// <param name="notes">Where to say that its encoding was a guess.</param>
    /// <param name="legacy">The code page to use if it is not Unicode, where the project names one.</param>
    public static string Read(string path, string name, int maxBytes, DiagnosticLog notes, Encoding? legacy = null)
    {
        byte[] bytes = ReadBytes(path, name, maxBytes);
        notes.Files.Add(path, bytes);
        var encoding = DetectUnicode(bytes) ?? legacy;
        if (encoding is null)
            notes.Warn(
                $"{name} is not UTF-8 or UTF-16, so it was read as Windows-1252. If names look wrong, save it as UTF-8."
            );
        string text = (encoding?.GetString(bytes) ?? DecodeByGuess(bytes))
            .TrimStart(ByteOrderMark)
            .TrimEnd(DosEndOfFile, '\0')
            .Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
        // Text copied from a web page may bring its code fence. An empty line is left, to keep the line numbers.
        return CodeFence().Replace(text, "");
    }

    /// <summary>
    /// Decodes bytes that are not valid UTF-8. They are taken as Windows-1252, unless most of the non-ASCII letters
    /// are valid UTF-8: then only the others are.
    /// </summary>
    public static string DecodeByGuess(ReadOnlySpan<byte> bytes)
    {
        var mixed = new StringBuilder();
        int validSequences = 0;
        int invalidSequences = 0;
        var rest = bytes;
        while (!rest.IsEmpty)
        {
            if (rest[0] == '\n')
                Cancellation.ThrowIfRequested();
            bool isValid = Rune.DecodeFromUtf8(rest, out var letter, out int length) == OperationStatus.Done;
            mixed.Append(isValid ? letter.ToString() : Windows1252.GetString(rest[..length]));
            if (!isValid)
                invalidSequences++;
            else if (length > 1)
                validSequences++;
            rest = rest[length..];
        }
        return validSequences >= invalidSequences ? mixed.ToString() : Windows1252.GetString(bytes);
    }

    /// <summary>A cell or a field without invisible characters, so that text which looks the same is equal.</summary>
    public static string Tidy(string text)
    {
        if (text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            text = Invisible().Replace(text, "").Replace(NoBreakSpace, ' ');
        return text.Trim();
    }

    /// <summary>
    /// A file's first bytes, even if another program has it open. The limit also holds for a pipe or an endless device.
    /// </summary>
    public static byte[] ReadHead(string path, int maxBytes)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[file.CanSeek ? Math.Min(file.Length, maxBytes) : maxBytes];
        int count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return count == bytes.Length ? bytes : bytes[..count];
    }

    /// <summary>
    /// An encoding as a user or a .cpg file names it: UTF-8, windows-1250, ANSI 1250, cp850, 88591. Null if unknown.
    /// </summary>
    public static Encoding? FindEncoding(string text) =>
        CodePageOf(TextFormat.NormaliseName(text)) switch
        {
            Utf8CodePage => Encoding.UTF8,
            Utf16CodePage => Encoding.Unicode,
            0 => CodePagesEncodingProvider.Instance.GetEncoding(text.Trim()),
            var page => CodePagesEncodingProvider.Instance.GetEncoding(page),
        };

    /// <summary>The Unicode encoding that bytes are in, by their byte order mark or their pattern; else null.</summary>
    public static Encoding? DetectUnicode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };

    private static byte[] ReadBytes(string path, string name, int maxBytes)
    {
        byte[] bytes;
        try
        {
            bytes = ReadHead(path, maxBytes + 1);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{name}: the file cannot be read ({fault.Message.TrimEnd('.')}). Check its name and your rights to it."
            );
        }
        if (bytes.Length > maxBytes)
            throw new InputException(
                $"{name}: the file is larger than {maxBytes >> 20} MB. "
                    + "Keep long lists and geometry in GIS files, and name those."
            );
        return bytes;
    }

    /// <summary>The Windows code page that a name stands for; 0 if it names none.</summary>
    private static int CodePageOf(string name)
    {
        string digits = string.Concat(name.Where(char.IsAsciiDigit));
        if (name is "utf8" or "65001")
            return Utf8CodePage;
        if (name is "utf16")
            return Utf16CodePage;
        if (name is "latin1" or "ansi" || digits == "88591")
            return WesternCodePage;
        if (digits.StartsWith("8859", StringComparison.Ordinal) && digits.Length is 5 or 6)
            return Iso8859CodePages + int.Parse(digits[4..], CultureInfo.InvariantCulture);
        return digits.Length is 3 or 4 ? int.Parse(digits, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(@"\A```\w*|^```\s*\z", RegexOptions.Multiline)]
    private static partial Regex CodeFence();

    /// <summary>A terminal's colour codes, control characters and spaces of no width.</summary>
    [GeneratedRegex(@"\e\[[0-9;]*m|[\x00-\x08\x0B-\x1F\u200B\uFEFF]")]
    private static partial Regex Invisible();
}
