using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace ActorCluster.Formats;

/// <summary>GIFTI, in which micapipe keeps its matrices: XML whose arrays are text or base 64, plain or packed.</summary>
internal sealed class GiftiFormat : IFileFormat
{
    /// <summary>Whether a file starts with a square array. Most GIFTI files are surfaces, or maps on them.</summary>
    public static bool StartsWithMatrix(string path)
    {
        try
        {
            using var content = InputFile.Unpack(InputFile.Open(path));
            using var xml = XmlFiles.Reader(content);
            return xml.ReadToFollowing("DataArray") && xml["Dimensionality"] == "2" && xml["Dim0"] == xml["Dim1"];
        }
        catch (Exception error) when (error is BadFileException or XmlException)
        {
            return false;
        }
    }

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) => XmlFiles.Opens(head, "GIFTI");

    public IEnumerable<Grid> Read(Stream content, InputOptions options) =>
        BadFileException.InLibrary("GIFTI", Grids(content, options));

    private static IEnumerable<Grid> Grids(Stream content, InputOptions options)
    {
        using var xml = XmlFiles.Reader(content);
        for (int number = 1; xml.ReadToFollowing("DataArray"); number++)
        {
            long[] shape = [.. Enumerable.Range(0, Math.Clamp((int)Whole(xml["Dimensionality"]), 1, 6))
                .Select(axis => Whole(xml[$"Dim{axis}"]))];
            bool columnMajor = xml["ArrayIndexingOrder"] == "ColumnMajorOrder";
            var (encoding, type) = (xml["Encoding"], TypeOf(xml["DataType"]) with { BigEndian = xml["Endian"] == "BigEndian" });
            bool isSurface = xml["Intent"] is "NIFTI_INTENT_POINTSET" or "NIFTI_INTENT_TRIANGLE";
            Stream? data = null;
            string text = "";
            var array = new StoredArray("", columnMajor ? [.. shape.Reverse()] : shape, columnMajor, Open) { Part = $"{number}" };
            if (isSurface || array.Promise(options.Layout) == 0)
            {
                throw new BadFileException(
                    "this GIFTI file is a surface, or a map on one. Give a matrix, or each region's time series.");
            }

            text = xml.ReadToDescendant("Data") ? XmlFiles.Text(xml) : "";
            try
            {
                foreach (var grid in array.Grids(options.Layout, stackLast: false))
                {
                    yield return grid with { Source = "GIFTI" };
                }
            }
            finally
            {
                data?.Dispose();
            }

            SlabReader Open()
            {
                long count = StoredArray.Size(shape);
                var stored = encoding == "ASCII" ? new NumberType('f', 8, !BitConverter.IsLittleEndian) : type;
                data = Decode(text, encoding, (count * stored.Size) + 1);
                if (data.Length != count * stored.Size)
                {
                    throw BadFileException.Damaged("an array's size is not that of its numbers");
                }

                return new StoredNumbers(data, 0, stored, count).Slabs(columnMajor ? [.. shape.Reverse()] : shape);
            }
        }
    }

    private static long Whole(string? text) => long.Parse(text ?? "", NumberStyles.None, CultureInfo.InvariantCulture);

    private static NumberType TypeOf(string? name) => name switch
    {
        "NIFTI_TYPE_UINT8" => new('u', 1),
        "NIFTI_TYPE_INT32" => new('i', 4),
        "NIFTI_TYPE_FLOAT32" => new('f', 4),
        "NIFTI_TYPE_FLOAT64" => new('f', 8),
        _ => throw new BadFileException($"its data type {Wording.Quote(name ?? "")} is not read. Save it as float32."),
    };

    private static Stream Decode(string text, string? encoding, long mostBytes) => Spool.Of(spool =>
    {
        if (encoding == "ASCII")
        {
            var marks = DecimalMarks.None;
            foreach (string word in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            {
                spool.Append(NumberParser.Read(Encoding.UTF8.GetBytes(word), out double value, ref marks) == CellKind.Word
                    ? throw Grid.NotANumber(word, "its data")
                    : BitConverter.GetBytes(value));
            }

            return;
        }

        byte[] bytes = encoding is "Base64Binary" or "GZipBase64Binary" ? Convert.FromBase64String(text)
            : throw new BadFileException("its numbers are in another file. Save them inside it, as GZipBase64Binary.");

        // The standard's name says gzip, and nearly every writer means zlib.
        using Stream source = encoding == "Base64Binary" ? new MemoryStream(bytes)
            : bytes is [0x1F, 0x8B, ..] ? new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress)
            : new ZLibStream(new MemoryStream(bytes), CompressionMode.Decompress);
        spool.Append(source, mostBytes);
    });
}
