using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace ActorCluster.Formats;

/// <summary>NumPy's .npy: a short dictionary in Python's syntax, then the numbers. Pickled objects are never loaded.</summary>
internal sealed class NpyFormat : IFileFormat
{
    private const int LongestHeader = 1 << 16;

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) => head.StartsWith(Magic);

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        var header = Header.Read(content);
        return Variables.Read("NPY", [header.Array("", () => content)], options);
    }

    /// <param name="Start">Where the numbers start.</param>
    internal sealed record Header(string Descr, bool Fortran, long[] Shape, int Start)
    {
        public NumberType? Type =>
            Descr is [var order, var kind, .. var size] && int.TryParse(size, CultureInfo.InvariantCulture, out int bytes)
            && new NumberType(kind == 'b' ? 'u' : kind, bytes, order == '>') is { IsKnown: true } type ? type : null;

        /// <summary>Reads forwards only, so the stream may be a packed one.</summary>
        public static Header Read(Stream stream)
        {
            Span<byte> lead = stackalloc byte[12];
            lead.Clear();
            stream.ReadExactly(lead[..10]);
            int leadLength = lead[6] == 1 ? 10 : 12;
            stream.ReadExactly(lead[10..leadLength]);
            uint length = BinaryPrimitives.ReadUInt32LittleEndian(lead[8..]);
            var bytes = lead.StartsWith(Magic) && lead[6] is >= 1 and <= 3 && length <= LongestHeader ? new byte[length]
                : throw Unreadable();
            stream.ReadExactly(bytes);
            string text = Encoding.Latin1.GetString(bytes).Replace('"', '\'').Replace(" ", "", StringComparison.Ordinal);
            string order = Between(text, "'fortran_order':", "e");
            long[] shape = System.Array.ConvertAll(
                Between(text, "'shape':(", ")").Split(',', StringSplitOptions.RemoveEmptyEntries),
                axis => long.TryParse(axis.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out long size) ? size
                    : throw Unreadable());
            string descr = text.Contains("'descr':[", StringComparison.Ordinal) ? "records" : Between(text, "'descr':'", "'");
            return order is "Tru" or "Fals" ? new Header(descr, order == "Tru", shape, leadLength + bytes.Length)
                : throw Unreadable();
        }

        public StoredNumbers Numbers(Stream content) => new(content, Start, Type ?? throw NotNumbers(), StoredArray.Size(Shape));

        /// <param name="content">Gives the whole of the .npy, if it is needed.</param>
        public StoredArray Array(string name, Func<Stream> content)
        {
            long[] stored = Fortran ? [.. Shape.Reverse()] : Shape;
            return Type is null ? throw NotNumbers()
                : new StoredArray(name, stored, Fortran, () => Numbers(content()).Slabs(stored));
        }

        public BadFileException NotNumbers() => new(Descr.Contains('O')
            ? "it holds pickled Python objects, which are never loaded because they can run code. Save an array of numbers."
            : $"it holds values of the type {Wording.Quote(Descr)}. Save a plain array of numbers.");

        private static string Between(string text, string before, string after)
        {
            int start = text.IndexOf(before, StringComparison.Ordinal);
            int end = start < 0 ? -1 : text.IndexOf(after, start + before.Length, StringComparison.Ordinal);
            return end >= 0 ? text[(start + before.Length)..end] : throw Unreadable();
        }

        private static BadFileException Unreadable() => BadFileException.Damaged("its NPY header cannot be read");
    }
}
