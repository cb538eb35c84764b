using System.IO.Compression;

namespace ActorCluster.Formats;

/// <summary>NumPy's .npz, an archive of .npy files, and the sparse matrices that SciPy saves as one.</summary>
internal sealed class NpzFormat : IFileFormat
{
    private const string Extension = ".npy";

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) =>
        ZipFiles.Has(head, content, name => name.EndsWith(Extension, StringComparison.Ordinal));

    public IEnumerable<Grid> Read(Stream content, InputOptions options) =>
        BadFileException.InLibrary("NPZ archive", Grids(content, options));

    private static IEnumerable<Grid> Grids(Stream content, InputOptions options)
    {
        using var archive = ZipFiles.Open(content);
        var members = new Dictionary<string, (ZipArchiveEntry Entry, NpyFormat.Header Header)>();
        foreach (var entry in archive.Entries.Where(entry => entry.FullName.EndsWith(Extension, StringComparison.Ordinal)))
        {
            using var packed = entry.Open();
            members[entry.FullName[..^Extension.Length]] = (entry, NpyFormat.Header.Read(packed));
        }

        Stream? unpacked = null;
        try
        {
            bool sparse = members.ContainsKey("format") && members.ContainsKey("shape") && members.ContainsKey("data");
            List<StoredArray> arrays = sparse ? [Sparse()]
                : [.. members.Where(member => member.Value.Header.Type is not null)
                    .Select(member => member.Value.Header.Array(member.Key, () => Unpack(member.Key)))];
            if (!arrays.Exists(array => array.Promise(options.Layout) > 0)
                && members.Values.Select(member => member.Header).FirstOrDefault(header => header.Type is null) is { } other)
            {
                throw other.NotNumbers();
            }

            foreach (var grid in Variables.Read("NPZ", arrays, options))
            {
                yield return grid;
            }
        }
        finally
        {
            unpacked?.Dispose();
        }

        Stream Unpack(string name)
        {
            unpacked?.Dispose();
            using var packed = members[name].Entry.Open();
            return unpacked = Spool.Of(spool => spool.Append(packed, members[name].Entry.Length));
        }

        double[] Vector(string name) => members.TryGetValue(name, out var member) ? member.Header.Numbers(Unpack(name)).ReadAll()
            : throw new BadFileException("its sparse matrix is of a kind that is not read. Save it as CSR, CSC or COO.");

        StoredArray Sparse()
        {
            var (shape, values) = (Vector("shape"), Vector("data"));
            if (shape is not [var size, var columns] || size != columns || members["data"].Header.Shape.Length != 1)
            {
                throw new BadFileException(
                    "its sparse matrix is not square, or is in blocks. Save a square one as CSR, CSC or COO.");
            }

            // Compressed rows read as columns give the transpose, which makes the same network.
            var cells = members.ContainsKey("indptr") ? StoredArray.ByColumn(Vector("indptr"), Vector("indices"), values)
                : Vector("row").Zip(Vector("col"), values);
            return StoredArray.Sparse("", (long)size, (long)size, () => cells);
        }
    }
}
