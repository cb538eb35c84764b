using System.IO.Compression;
using System.Text;

namespace ActorCluster.Formats.Tests;

/// <summary>Writes MAT files of level 5, in either byte order.</summary>
internal sealed class MatWriter(char order = '<')
{
    private static readonly Dictionary<string, int> Tags = new()
    {
        ["i1"] = 1,
        ["u1"] = 2,
        ["i2"] = 3,
        ["u2"] = 4,
        ["i4"] = 5,
        ["u4"] = 6,
        ["f4"] = 7,
        ["f8"] = 9,
        ["i8"] = 12,
        ["u8"] = 13,
    };

    public byte[] File(params byte[][] variables) =>
        [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), .. Writers.Numbers($"{order}u2", 0x100, 0x4D49),
            .. variables.SelectMany(bytes => bytes)];

    public byte[] Packed(byte[] variable)
    {
        var packed = Writers.Packed(variable, stream => new ZLibStream(stream, CompressionLevel.Optimal));
        return [.. Writers.Numbers($"{order}u4", 15, packed.Length), .. packed];
    }

    public byte[] Dense(string name, double[,] table, string type = "f8") =>
        Array(name, 6, [table.GetLength(0), table.GetLength(1)], Numbers(type, table.Transposed().Flat()));

    public byte[] Stack(string name, params double[][,] tables) => Array(
        name, 6, [tables[0].GetLength(0), tables[0].GetLength(1), tables.Length],
        Numbers("f8", [.. tables.SelectMany(table => table.Transposed().Flat())]));

    public byte[] Sparse(string name, double[,] matrix)
    {
        var (starts, rows, values) = Writers.Compressed(matrix);
        return Array(name, 5, [starts.Length - 1, starts.Length - 1],
            [.. Numbers("i4", rows), .. Numbers("i4", starts), .. Numbers("f8", values)]);
    }

    public byte[] Text(string name, string text) =>
        Array(name, 4, [1, text.Length], Numbers("u2", [.. text.Select(letter => (double)letter)]));

    public byte[] Cells(string name, int rows, params byte[][] cells) =>
        Array(name, 1, [rows, cells.Length / rows], [.. cells.SelectMany(bytes => bytes)]);

    public byte[] Struct(string name, params (string Field, byte[] Value)[] fields) => Array(name, 2, [1, 1],
    [
        .. Numbers("i4", [32]),
        .. Element(1, Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.Field.PadRight(32, '\0'))))),
        .. fields.SelectMany(field => field.Value),
    ]);

    public byte[] Array(string name, int flags, double[] shape, byte[] body) =>
        Element(14,
            [.. Numbers("u4", [flags, 0]), .. Numbers("i4", shape), .. Element(1, Encoding.ASCII.GetBytes(name)), .. body]);

    public byte[] Numbers(string type, double[] values) => Element(Tags[type], Writers.Numbers($"{order}{type}", values));

    private byte[] Element(int tag, byte[] data) => data.Length is > 0 and <= 4
        ? [.. Writers.Numbers($"{order}u4", (data.Length << 16) | tag), .. data, .. new byte[4 - data.Length]]
        : [.. Writers.Numbers($"{order}u4", tag, data.Length), .. data, .. new byte[-data.Length & 7]];
}
