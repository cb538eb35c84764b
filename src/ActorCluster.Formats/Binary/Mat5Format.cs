using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace ActorCluster.Formats;

/// <summary>
/// MATLAB's level 5, which versions 5 to 7 write: tagged elements that nest, and that version 7 packs with zlib.
/// </summary>
internal sealed class Mat5Format : IFileFormat
{
    private const int HeaderBytes = 128;
    private const int MatrixTag = 14, PackedTag = 15;
    private const int CellClass = 1, StructClass = 2, TextClass = 4, SparseClass = 5, DoubleClass = 6, LastNumericClass = 15;
    private const int ComplexFlag = 0x800, LogicalFlag = 0x200;

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) =>
        head.Length >= HeaderBytes && head[124..HeaderBytes] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'];

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        using var unpacked = new Spool();
        var walk = new Walk(InputFile.Head(content, new byte[HeaderBytes])[126] == 'M');
        var variables = new List<(Element Element, bool Packed)>();
        for (long at = HeaderBytes; at < content.Length;)
        {
            var element = walk.ElementAt(content, at, content.Length);
            variables.Add(element.Tag == PackedTag ? (walk.Unpack(content, element, unpacked), true) : (element, false));
            at = element.Tag == PackedTag ? element.End : element.Next;
            Variables.CheckCount(variables.Count);
        }

        foreach (var (element, packed) in variables)
        {
            walk.Visit(packed ? unpacked.Content : content, element, null, "", 0);
        }

        foreach (var grid in Variables.Read("MAT", walk.Toolboxes.Explain(walk.Arrays), options, stackLast: true))
        {
            yield return grid;
        }
    }

    /// <param name="Next">Where the next element starts, after any padding.</param>
    private readonly record struct Element(int Tag, long Start, long Length, long Next)
    {
        public long End => Start + Length;
    }

    /// <summary>Lists the arrays of numbers at every depth, without reading them.</summary>
    private sealed class Walk(bool bigEndian)
    {
        private int visited;

        public List<StoredArray> Arrays { get; } = [];

        public Toolboxes Toolboxes { get; } = new();

        public Element ElementAt(Stream stream, long at, long end)
        {
            Span<byte> tag = stackalloc byte[8];
            stream.Position = at;
            stream.ReadExactly(tag);

            // Up to four bytes of data share the tag's own eight.
            uint first = Word(tag), length = Word(tag[4..]);
            var element = first >> 16 != 0 ? new Element((ushort)first, at + 4, first >> 16, at + 8)
                : new Element((int)first, at + 8, length, at + 8 + ((length + 7L) & ~7L));
            return element.End <= Math.Min(end, element.Next) ? element
                : throw BadFileException.Damaged("a variable is longer than its place");
        }

        public Element Unpack(Stream content, Element packed, Spool spool)
        {
            content.Position = packed.Start;
            using var zlib = new ZLibStream(content, CompressionMode.Decompress, leaveOpen: true);
            Span<byte> tag = stackalloc byte[8];
            zlib.ReadExactly(tag);
            long start = spool.Content.Length, length = Word(tag[4..]);
            InputLimits.CheckFileBytes(start + length);

            // Asking for a little more reaches the checksum.
            return spool.Append(zlib, length + 8) >= length ? new Element((int)Word(tag), start, length, start + length)
                : throw BadFileException.Damaged("a packed variable ends too soon");
        }

        /// <param name="path">Null at the top, where the element bears its own name.</param>
        public void Visit(Stream stream, Element matrix, string? path, string part, int depth)
        {
            InputLimits.CheckNesting(depth);
            Variables.CheckCount(++visited);
            if (matrix.Tag != MatrixTag)
            {
                throw BadFileException.Damaged("something other than an array stands where one should");
            }

            long at = matrix.Start;
            int flags = matrix.Length == 0 ? 0 : (int)Small(Next()).FirstOrDefault(), kind = flags & 0xFF;
            if (kind == TextClass && path is not null && Toolboxes.Wants(path) && matrix.Length <= Toolboxes.LongestName)
            {
                // Its size and its empty name come first.
                var text = new[] { Next(), Next(), Next() }[2];
                Toolboxes.Add(path, EncodingOf(text.Tag).GetString(Bytes(text)));
            }

            if (kind is not (CellClass or StructClass or (>= SparseClass and <= LastNumericClass)))
            {
                if (part.Length > 0 && matrix.Length == 0)
                {
                    Arrays.Add(StoredArray.Sparse(path!, 0, 0, () => []));
                }

                return;
            }

            long[] stored = [.. Small(Next()).Reverse().Select(length => (long)length)];
            long count = StoredArray.Size(stored);
            string own = Encoding.Latin1.GetString(Bytes(Next())), name = path ?? own;
            if (kind is CellClass or StructClass)
            {
                string[] fields = kind == CellClass ? [name] : [.. Fields().Select(field => $"{name}.{field}")];
                for (long index = 0; index < count && fields.Length > 0; index++)
                {
                    foreach (string field in fields)
                    {
                        Visit(stream, Next(), field, count > 1 ? Wording.Join(part, $"{index + 1}") : part, depth + 1);
                    }
                }
            }
            else if (name.Length > 0)
            {
                // The one array without a name holds the workings of MATLAB's objects.
                var array = (flags & ComplexFlag) != 0 ? new StoredArray(name, stored, true, () => throw NumberType.Complex())
                    : kind >= DoubleClass ? Dense() : Sparse();
                Arrays.Add(array with { Part = part });
            }

            Element Next()
            {
                var element = ElementAt(stream, at, matrix.End);
                at = element.Next;
                return element;
            }

            StoredArray Dense() => Numbers(stream, Next()) is var numbers && numbers.Count == count
                ? StoredArray.Dense(name, stored, columnMajor: true, numbers)
                : throw BadFileException.Damaged($"the size of {Wording.Quote(name)} is not that of its numbers");

            StoredArray Sparse()
            {
                StoredNumbers rows = Numbers(stream, Next()), starts = Numbers(stream, Next());

                // MATLAB tags the bytes of a logical matrix as doubles.
                var data = Next();
                var values = Numbers(stream,
                    (flags & LogicalFlag) != 0 && data.Length <= rows.Count ? data with { Tag = 2 } : data);
                return stored.Length == 2 && starts.Count == stored[0] + 1
                    ? StoredArray.Sparse(name, stored[1], stored[0],
                        () => StoredArray.ByColumn(starts.ReadAll(), rows.ReadAll(), values.ReadAll()))
                    : throw BadFileException.Damaged($"the size of {Wording.Quote(name)} is not that of its columns");
            }

            IEnumerable<string> Fields()
            {
                int width = (int)Small(Next()).FirstOrDefault();
                var names = Bytes(Next());
                return width < 1 || width > names.Length ? []
                    : names.Chunk(width).Select(field => Encoding.Latin1.GetString(field).Split('\0')[0]);
            }

            double[] Small(Element element) => Numbers(stream, Short(element)).ReadAll();

            byte[] Bytes(Element element)
            {
                var bytes = new byte[Short(element).Length];
                stream.Position = element.Start;
                stream.ReadExactly(bytes);
                return bytes;
            }
        }

        private static Element Short(Element element) =>
            element.Length <= 1 << 23 ? element : throw BadFileException.Damaged("an array's heading is too long");

        private Encoding EncodingOf(int tag) => tag switch
        {
            4 or 17 => bigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode,
            18 => new UTF32Encoding(bigEndian, byteOrderMark: false),
            _ => Encoding.UTF8,
        };

        private StoredNumbers Numbers(Stream stream, Element element)
        {
            var (kind, size) = element.Tag switch
            {
                1 or 2 => (element.Tag == 1 ? 'i' : 'u', 1),
                3 or 4 => (element.Tag == 3 ? 'i' : 'u', 2),
                5 or 6 => (element.Tag == 5 ? 'i' : 'u', 4),
                7 or 9 => ('f', element.Tag == 7 ? 4 : 8),
                12 or 13 => (element.Tag == 12 ? 'i' : 'u', 8),
                _ => throw BadFileException.Damaged("something other than numbers stands where they should"),
            };
            return new StoredNumbers(stream, element.Start, new NumberType(kind, size, bigEndian), element.Length / size);
        }

        private uint Word(ReadOnlySpan<byte> bytes) =>
            bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
    }
}
