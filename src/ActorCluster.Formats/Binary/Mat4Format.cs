using System.Buffers.Binary;
using System.Text;

namespace ActorCluster.Formats;

/// <summary>MATLAB's level 4, which DSI Studio writes: for each matrix, five integers, a name and the numbers.</summary>
internal sealed class Mat4Format : IFileFormat
{
    private const int HeaderBytes = 20;
    private const int Text = 1, Sparse = 2;

    private static readonly NumberType[] Types = [new('f', 8), new('f', 4), new('i', 4), new('i', 2), new('u', 2), new('u', 1)];

    public bool Recognizes(ReadOnlySpan<byte> head, Stream content) =>
        Header.Of(head) is { } header && head.Length >= HeaderBytes + header.NameBytes
            && head[HeaderBytes + header.NameBytes - 1] == 0;

    public IEnumerable<Grid> Read(Stream content, InputOptions options)
    {
        var arrays = new List<StoredArray>();
        var bytes = new byte[256];
        for (long next = 0, entries = 0; next < content.Length; entries++)
        {
            Variables.CheckCount((int)entries);
            content.Position = next;
            content.ReadExactly(bytes, 0, HeaderBytes);
            var header = Header.Of(bytes) ?? throw BadFileException.Damaged("a MAT 4 header cannot be read");
            content.ReadExactly(bytes, 0, header.NameBytes);
            string name = Encoding.Latin1.GetString(bytes, 0, header.NameBytes - 1);
            var numbers = new StoredNumbers(content, content.Position, header.Type,
                (long)header.Rows * header.Columns * (header.Complex ? 2 : 1));
            next = numbers.End;
            if (header.Kind != Text)
            {
                arrays.Add(header.Complex
                    ? new StoredArray(name, [header.Columns, header.Rows], true, () => throw NumberType.Complex())
                    : header.Kind == Sparse ? SparseMatrix(name, header, numbers)
                    : StoredArray.Dense(name, [header.Columns, header.Rows], columnMajor: true, numbers));
            }
        }

        return Variables.Read("MAT 4", arrays, options);
    }

    /// <summary>Three columns of row, column and value. The last row holds the matrix's size.</summary>
    private static StoredArray SparseMatrix(string name, Header header, StoredNumbers numbers)
    {
        var table = header is { Columns: 3, Rows: > 0 } ? numbers.ReadAll()
            : throw (header.Columns == 4 ? NumberType.Complex()
                : BadFileException.Damaged("a sparse matrix has the wrong shape"));
        int count = header.Rows;
        return StoredArray.Sparse(name, (long)table[count - 1], (long)table[(2 * count) - 1], () =>
            Enumerable.Range(0, count - 1)
                .Select(cell => (table[cell] - 1, table[count + cell] - 1, table[(2 * count) + cell])));
    }

    private sealed record Header(NumberType Type, int Kind, int Rows, int Columns, bool Complex, int NameBytes)
    {
        public static Header? Of(ReadOnlySpan<byte> bytes)
        {
            if (bytes.Length < HeaderBytes)
            {
                return null;
            }

            // The first number's decimal digits are the byte order, a zero, the type of number and the kind of matrix.
            bool big = BinaryPrimitives.ReadInt32BigEndian(bytes) is >= 1000 and < 1100;
            Span<int> fields = stackalloc int[5];
            for (int i = 0; i < fields.Length; i++)
            {
                fields[i] = big ? BinaryPrimitives.ReadInt32BigEndian(bytes[(4 * i)..])
                    : BinaryPrimitives.ReadInt32LittleEndian(bytes[(4 * i)..]);
            }

            int code = fields[0] - (big ? 1000 : 0);
            return code is >= 0 and < 60 && code % 10 <= Sparse && fields is [_, >= 0, >= 0, 0 or 1, > 0 and <= 256]
                ? new Header(Types[code / 10] with { BigEndian = big }, code % 10, fields[1], fields[2],
                    fields[3] == 1, fields[4])
                : null;
        }
    }
}
