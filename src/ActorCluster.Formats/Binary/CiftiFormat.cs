using System.Xml;

namespace ActorCluster.Formats;

/// <summary>Parcellated CIFTI-2 (pconn, ptseries): a NIfTI-2 header, XML that names the parcels, and the numbers.</summary>
internal sealed class CiftiFormat : IFileFormat
{
    private const int HeaderBytes = 540, TypeAt = 12, SizesAt = 16, DataStartAt = 168, ScaleAt = 176;
    private const int CiftiExtension = 32;

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) => head.Length > 8 && head[4..8].SequenceEqual("n+2\0"u8);

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        bool big = content.ReadByte() == 0;
        double[] Field(long at, char kind, int size, int count = 1) =>
            new StoredNumbers(content, at, new(kind, size, big), count).ReadAll();
        double[] sizes = Field(SizesAt, 'i', 8, 8), scale = Field(ScaleAt, 'f', 8, 2);
        long start = (long)Field(DataStartAt, 'i', 8)[0], at = HeaderBytes + 4;
        while (at < start && Field(at, 'i', 4, 2) is [>= 8 and var length, not CiftiExtension])
        {
            at += (long)length;
        }

        var parcels = at < start && sizes[0] is 6 or 7 ? Parcels(content, at + 8)
            : throw new BadFileException(
                "it is a NIfTI image, not CIFTI-2. Extract each region's time series with an atlas first.");
        var (layout, names) = (parcels.GetValueOrDefault(0), parcels.GetValueOrDefault(1)) switch
        {
            ({ } across, { } down) when across.SequenceEqual(down) => (Layout.Matrix, down),
            ([], { Length: > 0 } down) => (Layout.RegionsByTime, down),
            _ => (Layout.Auto, []),
        };
        if (names.Length == 0)
        {
            throw new BadFileException(
                "this CIFTI file is neither a pconn nor a ptseries. Make one with wb_command -cifti-parcellate.");
        }

        long[] stored = [sizes[0] == 7 ? (long)sizes[7] : 1, (long)sizes[6], (long)sizes[5]];
        var numbers = stored[1] == names.Length && stored[1] > 1 && stored[2] > 1
            && (layout != Layout.Matrix || stored[2] == stored[1])
            ? new StoredNumbers(content, start, TypeOf((int)Field(TypeAt, 'i', 2)[0]) with { BigEndian = big },
                StoredArray.Size(stored))
            : throw BadFileException.Damaged("its size is not that of its parcels");

        // A third axis counts networks even if all are equally long, which is what this layout asks for.
        return new StoredArray("", stored, false, () => Scaled(numbers.Slabs(stored), scale[0], scale[1]))
            .Grids(Layout.RegionsByTime, stackLast: false)
            .Select(grid => grid with { Layout = layout, RowNames = names, Source = "CIFTI" });
    }

    private static SlabReader Scaled(SlabReader read, double slope, double intercept) => (axis, first, count, values) =>
    {
        read(axis, first, count, values);
        for (int i = 0; slope != 0 && double.IsFinite(slope) && i < values.Length; i++)
        {
            values[i] = (values[i] * slope) + intercept;
        }
    };

    public static NumberType TypeOf(int code) => code switch
    {
        2 => new('u', 1),
        4 => new('i', 2),
        8 => new('i', 4),
        16 => new('f', 4),
        64 => new('f', 8),
        256 => new('i', 1),
        512 => new('u', 2),
        768 => new('u', 4),
        1024 => new('i', 8),
        1280 => new('u', 8),
        _ => throw new BadFileException($"its NIfTI data type {code} is not read. Save it as float32."),
    };

    /// <summary>For each dimension, the names of its parcels: none for a series, and no entry for anything else.</summary>
    private static Dictionary<int, string[]> Parcels(Stream content, long start) => BadFileException.InLibrary("CIFTI XML", () =>
    {
        content.Position = start;
        var found = new Dictionary<int, string[]>();
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit };
        using var text = new StreamReader(content, leaveOpen: true);
        using var xml = XmlReader.Create(text, settings);
        while (xml.Read() && !(xml.NodeType == XmlNodeType.EndElement && xml.Name == "Matrix"))
        {
            if (xml is { NodeType: XmlNodeType.Element, Name: "MatrixIndicesMap" }
                && xml["IndicesMapToDataType"] is "CIFTI_INDEX_TYPE_PARCELS" or "CIFTI_INDEX_TYPE_SERIES")
            {
                string dimensions = xml["AppliesToMatrixDimension"] ?? "";
                var names = new List<string>();
                for (bool more = xml.ReadToDescendant("Parcel"); more; more = xml.ReadToNextSibling("Parcel"))
                {
                    names.Add(xml["Name"] ?? "");
                    InputLimits.CheckRegions(names.Count);
                }

                foreach (char dimension in dimensions.Where(char.IsAsciiDigit))
                {
                    found[dimension - '0'] = [.. names];
                }
            }
        }

        return found;
    });
}
