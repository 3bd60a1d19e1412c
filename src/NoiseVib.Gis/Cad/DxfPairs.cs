using System.Globalization;
using System.Text;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Cad;

/// <summary>A group code and its value, of which a DXF file is a list. Each letter of the value is one byte.</summary>
internal readonly record struct DxfPair(int Code, string Value);

/// <summary>Splits a DXF file, text or binary, into its pairs.</summary>
internal static class DxfPairs
{
    public const string HowToSaveDxf =
        "In AutoCAD, BricsCAD or the like, use Save As and choose DXF; the free ODA File Converter does it too. "
        + "Then name the DXF file.";

    private const int CommentCode = 999;

    /// <summary>In the binary files of release 12, this byte says that a code of two bytes follows.</summary>
    private const int WideCodeMark = 255;

    private static ReadOnlySpan<byte> BinarySignature => "AutoCAD Binary DXF\r\n\u001A\0"u8;

    public static IEnumerable<DxfPair> Read(string path, string name)
    {
        byte[] head = TextFile.ReadHead(path, BinarySignature.Length + 2);
        if (head.AsSpan().StartsWith("AC10"u8))
            throw new InputException($"{name} is a DWG file, which is not read. {HowToSaveDxf}");
        if (new FileInfo(path).Length > InputLimits.MaxUnzippedBytes)
            throw new InputException($"{name} is larger than 2 GB. Save only the layers that the project needs.");
        // The first code is 0 and its value SECTION, so a second zero shows that codes have two bytes.
        return head.AsSpan().StartsWith(BinarySignature)
            ? ReadBinary(path, name, hasWideCodes: head[^1] == 0)
            : ReadText(path, name, TextFile.DetectUnicode(head));
    }

    public static InputException Damaged(string name, string cause) =>
        new($"{name} is damaged or cut short ({cause}). Save it again as a DXF file.");

    private static IEnumerable<DxfPair> ReadText(string path, string name, Encoding? unicode)
    {
        bool isWide = unicode is UnicodeEncoding or UTF32Encoding;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var reader = new StreamReader(file, isWide ? unicode : Encoding.Latin1, isWide);
        string byteOrderMark = Encoding.Latin1.GetString(Encoding.UTF8.Preamble);
        long line = 0;
        while (reader.ReadLine() is { } codeText)
        {
            Cancellation.ThrowIfRequested();
            if (++line == 1)
                codeText = codeText.Replace(byteOrderMark, "", StringComparison.Ordinal);
            if (string.IsNullOrWhiteSpace(codeText))
                continue;
            if (!int.TryParse(codeText, CultureInfo.InvariantCulture, out int code))
                throw Damaged(name, $"line {line:N0} should hold a group code");
            string value = reader.ReadLine() ?? throw Damaged(name, "its last value is missing");
            line++;
            if (code != CommentCode)
                yield return new(code, isWide ? Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(value)) : value);
        }
    }

    private static IEnumerable<DxfPair> ReadBinary(string path, string name, bool hasWideCodes)
    {
        using var reader = new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        reader.BaseStream.Position = BinarySignature.Length;
        while (true)
        {
            Cancellation.ThrowIfRequested();
            DxfPair pair;
            try
            {
                int code = hasWideCodes ? reader.ReadInt16() : reader.ReadByte();
                if (!hasWideCodes && code == WideCodeMark)
                    code = reader.ReadInt16();
                pair = new DxfPair(code, ReadBinaryValue(reader, code));
            }
            catch (EndOfStreamException)
            {
                throw Damaged(name, "it ends too soon");
            }
            yield return pair;
        }
    }

    /// <summary>The ranges are those of "Group Code Value Types" in Autodesk's DXF reference.</summary>
    private static string ReadBinaryValue(BinaryReader reader, int code) =>
        code switch
        {
            >= 10 and < 60 or >= 110 and < 150 or >= 210 and < 240 or >= 460 and < 470 or >= 1010 and < 1060 => AsText(
                reader.ReadDouble()
            ),
            >= 60 and < 80 or >= 170 and < 180 or >= 270 and < 290 or >= 370 and < 390 => AsText(reader.ReadInt16()),
            >= 400 and < 410 or >= 1060 and < 1071 => AsText(reader.ReadInt16()),
            >= 90 and < 100 or >= 420 and < 430 or >= 440 and < 460 or 1071 => AsText(reader.ReadInt32()),
            >= 160 and < 170 => AsText(reader.ReadInt64()),
            >= 290 and < 300 => AsText(reader.ReadByte()),
            >= 310 and < 320 or 1004 => Convert.ToHexString(reader.ReadBytes(reader.ReadByte())),
            _ => ReadBinaryText(reader),
        };

    private static string AsText(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);

    private static string ReadBinaryText(BinaryReader reader)
    {
        var text = new StringBuilder();
        for (byte letter = reader.ReadByte(); letter != 0; letter = reader.ReadByte())
            text.Append(letter is (byte)'\r' or (byte)'\n' ? ' ' : (char)letter);
        return text.ToString();
    }
}
