using System.IO.Compression;
using System.Text;

namespace ActorCluster.Formats.Tests;

/// <summary>Writes binary formats from their published layouts, sharing no code with the readers.</summary>
internal static class Writers
{
    /// <param name="type">As NumPy names it, such as <c>&lt;f8</c>.</param>
    public static byte[] Numbers(string type, params IEnumerable<double> values) => [.. values.SelectMany(value =>
    {
        byte[] bytes = type[1..] switch
        {
            "f2" => BitConverter.GetBytes((Half)value),
            "f4" => BitConverter.GetBytes((float)value),
            "f8" => BitConverter.GetBytes(value),
            _ => BitConverter.GetBytes((long)value)[..(type[2] - '0')],
        };
        return type[0] == '>' ? bytes.Reverse() : bytes;
    })];

    public static byte[] Npy(string type, int[] shape, IEnumerable<double> values, bool fortran = false) =>
        [.. NpyHeader(type, string.Join(", ", shape), fortran), .. Numbers(type, values)];

    public static byte[] Npy(double[,] table, string type = "<f8") =>
        Npy(type, [table.GetLength(0), table.GetLength(1)], table.Flat());

    public static byte[] NpyHeader(string type, string shape, bool fortran = false)
    {
        string text = $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': ({shape},), }}".PadRight(117) + "\n";
        return [0x93, .. "NUMPY"u8, 1, 0, .. Numbers("<u2", text.Length), .. Encoding.ASCII.GetBytes(text)];
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] entries) => Written(stream =>
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create);
        foreach (var (name, bytes) in entries)
        {
            var created = archive.CreateEntry(name);
            created.LastWriteTime = new DateTime(2020, 1, 1);
            using var entry = created.Open();
            entry.Write(bytes);
        }
    });

    public static byte[] Gzip(byte[] bytes) => Packed(bytes, stream => new GZipStream(stream, CompressionLevel.Optimal));

    public static byte[] SparseNpz(double[,] matrix)
    {
        var (starts, rows, values) = Compressed(matrix);
        return Zip(
            ("indices.npy", Npy("<i4", [rows.Length], rows)), ("indptr.npy", Npy("<i4", [starts.Length], starts)),
            ("format.npy", [.. NpyHeader("|S3", "1"), .. "csc"u8]),
            ("shape.npy", Npy("<i8", [2], [starts.Length - 1, starts.Length - 1])),
            ("data.npy", Npy("<f8", [values.Length], values)));
    }

    public static byte[] Mat4(double[,] table, char order = '<', bool sparse = false, string name = "R")
    {
        if (sparse)
        {
            int size = table.GetLength(0);
            double[][] cells = [.. table.Flat().Select((value, i) => new[] { (i / size) + 1, (i % size) + 1, value })
                .Where(cell => cell[2] != 0), [size, size, 0]];
            table = Sample.Table(cells.Length, 3, (row, column) => cells[row][column]);
        }

        int code = (order == '>' ? 1000 : 0) + (sparse ? 2 : 0);
        return [.. Numbers($"{order}i4", code, table.GetLength(0), table.GetLength(1), 0, name.Length + 1),
            .. MatrixForms.Utf8($"{name}\0"),
            .. Numbers($"{order}f8", table.Transposed().Flat())];
    }

    public static byte[] Cifti(double[,] rowsAreParcels, string[] names, bool series, char order = '<')
    {
        string parcels = string.Concat(names.Select(name => $"<Parcel Name=\"{name}\"><Vertices>0</Vertices></Parcel>"));
        string xml = "<CIFTI Version=\"2\"><Matrix>"
            + (series ? "<MatrixIndicesMap AppliesToMatrixDimension=\"0\" IndicesMapToDataType=\"CIFTI_INDEX_TYPE_SERIES\"/>"
                : "")
            + $"<MatrixIndicesMap AppliesToMatrixDimension=\"{(series ? "1" : "0,1")}\" "
            + "IndicesMapToDataType=\"CIFTI_INDEX_TYPE_PARCELS\">"
            + $"{parcels}</MatrixIndicesMap></Matrix></CIFTI>";
        int extension = (xml.Length + 8 + 15) / 16 * 16;
        var head = new byte[544 + extension];
        foreach (var (at, bytes) in new[]
        {
            (0, Numbers($"{order}i4", 540)), (4, "n+2\0\r\n\x1A\n"u8.ToArray()), (12, Numbers($"{order}i2", 64, 64)),
            (16, Numbers($"{order}i8", 6, 1, 1, 1, 1, rowsAreParcels.GetLength(1), names.Length, 1)),
            (168, Numbers($"{order}i8", head.Length)),
            (176, Numbers($"{order}f8", 2, 0)), (540, [1]), (544, Numbers($"{order}i4", extension, 32)),
            (552, Encoding.ASCII.GetBytes(xml)),
        })
        {
            bytes.CopyTo(head, at);
        }

        return [.. head, .. Numbers($"{order}f8", rowsAreParcels.Flat().Select(value => value / 2))];
    }

    /// <param name="sheets">Each sheet's cells, as lines with commas between them.</param>
    public static byte[] Workbook(params (string Name, string Cells)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
        static string Cell(string cell) => double.TryParse(cell, out _) ? $"<c><v>{cell}</v></c>"
            : cell.Length == 0 ? "<c/>" : $"<c t=\"inlineStr\"><is><t>{cell}</t></is></c>";
        static string Rows(string cells) =>
            string.Concat(cells.Split('\n').Select(line => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>"));
        (string Name, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Links}\"><sheets>"
                + Each(n => $"<sheet name=\"{sheets[n - 1].Name}\" sheetId=\"{n}\" r:id=\"s{n}\"/>") + "</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + Each(n => $"<Relationship Id=\"s{n}\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>")
                + "</Relationships>"),
            .. sheets.Select((sheet, index) =>
                ($"xl/worksheets/sheet{index + 1}.xml",
                    $"<worksheet xmlns=\"{Main}\"><sheetData>{Rows(sheet.Cells)}</sheetData></worksheet>")),
        ];
        return Zip([.. parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)))]);
    }

    public static byte[] Hdf5(PureHDF.H5File file) => Written(stream => file.Write(stream));

    /// <summary>MATLAB 7.3: a block of text, then HDF5 whose addresses count from the end of that block.</summary>
    public static byte[] Mat73(PureHDF.H5File file)
    {
        var bytes = Written(stream => file.Write(stream, new PureHDF.H5WriteOptions(UserBlockSize: 512)));
        "MATLAB 7.3 MAT-file"u8.CopyTo(bytes);
        return bytes;
    }

    public static (double[] Starts, double[] Rows, double[] Values) Compressed(double[,] matrix)
    {
        var columns = matrix.Transposed().Rows()
            .Select(column => column.Index().Where(cell => cell.Item != 0).ToList()).ToList();
        return ([.. Enumerable.Range(0, columns.Count + 1).Select(end => (double)columns.Take(end).Sum(column => column.Count))],
            [.. columns.SelectMany(column => column.Select(cell => (double)cell.Index))],
            [.. columns.SelectMany(column => column.Select(cell => cell.Item))]);
    }

    public static byte[] Packed(byte[] bytes, Func<Stream, Stream> packer) => Written(stream =>
    {
        using var packed = packer(stream);
        packed.Write(bytes);
    });

    private static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
