using ActorCluster.Networks;
using PureHDF;

namespace ActorCluster.Formats.Tests;

public sealed class RoundTripTests : Bench
{
    public static TheoryData<string> Forms => [.. MatrixForms.All.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_matrix_reads_back_the_same(string form)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            int regions = 4 + (seed * seed % 37);
            var matrix = seed % 3 == 0 ? Sample.Counts(seed, regions) : Sample.Correlations(seed, regions);
            var options = new InputOptions { Weights = form == "CONN" ? WeightKind.FisherZ : null };
            Assert.Equal(matrix.Upper(), Values(Load(options, Save(MatrixForms.All[form](matrix)))));
        }
    }

    [Fact]
    public void Every_type_of_number_reads_back_in_either_byte_order()
    {
        string[] types = ["f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"];
        var counts = Sample.Counts(1, 9);
        foreach (var (type, order) in types.SelectMany(type => "<>".Select(order => (type, order))))
        {
            var mat = new MatWriter(order);
            Assert.Equal(counts.Upper(), Values(Load(Save(Writers.Npy(counts, $"{order}{type}")))));
            Assert.Equal(counts.Upper(), Values(Load(Save(mat.File(mat.Dense("R", counts, type == "f2" ? "f4" : type))))));
        }
    }

    [Fact]
    public void Long_doubles_and_real_complex_numbers_are_read()
    {
        byte[] zero = new byte[16], threeQuarters = [0, 0, 0, 0, 0, 0, 0, 0xC0, 0xFE, 0x3F, 9, 9, 9, 9, 9, 9];
        Assert.Equal([0.75],
            Values(Load(Save([.. Writers.NpyHeader("<f16", "2, 2"), .. zero, .. threeQuarters, .. threeQuarters, .. zero]))));
        byte[] Complex(double imaginary) =>
            [.. Writers.NpyHeader("<c16", "2, 2"), .. Writers.Numbers("<f8", 0, 0, 3, imaginary, 3, imaginary, 0, 0)];
        Assert.Equal([3], Values(Load(Save(Complex(0)))));
        Refuses(() => Load(Save(Complex(1))), "complex");
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 3)]
    [InlineData(2, 3)]
    [InlineData(2, 6)]
    public void Any_axis_of_a_stack_may_count_the_networks(int axis, int networks)
    {
        var matrices = Enumerable.Range(0, networks).Select(seed => Sample.Correlations(seed, 6)).ToArray();
        int[] shape = [6, 6, 6];
        shape[axis] = networks;
        double At(params int[] index) => matrices[index[axis]][index[(axis + 1) % 3], index[(axis + 2) % 3]];
        var all = Enumerable.Range(0, 36 * networks);
        double[] rowMajor = [.. all.Select(i => At(i / (shape[1] * shape[2]), i / shape[2] % shape[1], i % shape[2]))];
        double[] columnMajor = [.. all.Select(i => At(i % shape[0], i / shape[0] % shape[1], i / (shape[0] * shape[1])))];
        byte[][] files =
        [
            Writers.Npy("<f8", shape, rowMajor), Writers.Npy("<f8", shape, columnMajor, fortran: true),
            Writers.Hdf5(Holding(rowMajor, shape)), Writers.Mat73(Holding(columnMajor, shape.Reverse())),
        ];
        Assert.All(files, file => Holds(matrices, Load(Save(file))));
    }

    [Fact]
    public void A_stack_larger_than_one_batch_keeps_its_order()
    {
        const int Regions = 200, Networks = 110;
        var bytes = new byte[Regions * Regions * Networks];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)(1 + (i % Networks));
        }

        var study = Load(new InputOptions { Costs = [], Weights = WeightKind.Strength },
            Save([.. Writers.NpyHeader("|u1", $"{Regions}, {Regions}, {Networks}"), .. bytes]));
        Assert.Equal(Enumerable.Range(1, Networks), study.Networks.Select(network => (int)network.Profile.Value.WeightedCost));
    }

    [Fact]
    public void A_cell_array_is_many_networks_in_linear_order_and_keeps_their_numbers()
    {
        var (mat, matrices) = (new MatWriter(), Enumerable.Range(0, 3).Select(seed => Sample.Correlations(seed, 5)).ToArray());
        byte[][] cells = [mat.Dense("", matrices[0]), mat.Dense("", new double[0, 0]), mat.Sparse("", matrices[1]),
            mat.Dense("", matrices[2])];
        var study = Load(Folder.Write("all.mat", mat.File(mat.Packed(mat.Cells("c", 2, cells)))));
        Holds(matrices, study);
        Assert.Equal(["all_1", "all_3", "all_4"], Names(study));
        Warns(study, "Skipped 1 cell");
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void A_row_is_a_whole_matrix_if_it_folds_and_else_a_triangle(bool triangles, bool labelled)
    {
        // 36 values are both 6 × 6 and the triangle of 9 regions.
        var matrices = Enumerable.Range(0, 4).Select(seed => Sample.Correlations(seed, triangles ? 9 : 6)).ToArray();
        var table = Sample.Table(4, 36, (row, column) => (triangles ? matrices[row].Upper() : matrices[row].Flat())[column]);
        string text = !labelled ? table.Text() : $",{string.Join(',', Enumerable.Range(0, 36))}\n"
            + string.Concat(table.Rows().Select((row, index) => $"s{index},{string.Join(',', row)}\n"));
        var options = new InputOptions { Layout = Layout.RowPerNetwork, Triangle = TriangleOrder.Upper };
        Holds(matrices, Load(options, Save(text)));
        Holds(matrices, Load(options, Save(Writers.Npy("<f8", [4, 36], table.Transposed().Flat(), fortran: true))));
    }

    [Fact]
    public void A_series_gives_the_same_bits_in_every_form()
    {
        var (series, mat) = (Sample.Series(1, 40, 7), new MatWriter());
        string[] names = [.. "abcdefg".Select(letter => $"{letter}")];
        string Indexed(Func<int, string> first) =>
            string.Concat(series.Rows().Select((row, time) => $"{first(time)},{string.Join(',', row)}\n"));
        string[] inRows =
        [
            Save(series.Text("\t", names)), Save(Writers.Npy(series)), Save(Writers.Mat4(series)),
            Save(mat.File(mat.Dense("ts", series))),
            Save(Writers.Mat73(new H5File { ["ts"] = series.Transposed() })),
                Save(Writers.Cifti(series.Transposed(), names, series: true)),
            Save(",0,1,2,3,4,5,6\n" + Indexed(time => $"{time}")),
            Save("Time,a,b,c,d,e,f,g\n" + Indexed(time => $"{0.72 * time}")),
            Save("File,Sub-brick,a,b,c,d,e,f,g\n" + Indexed(time => $"rest.nii,{time}[?]")),
            Save(Writers.Workbook(("S", series.Text()))),
        ];
        var expected = Values(Load(Save(series.Text())));
        Assert.All(inRows, file => Assert.Equal(expected, Values(Load(file))));
        Assert.Equal(expected,
            Values(Load(new InputOptions { Layout = Layout.RegionsByTime }, Save(series.Transposed().Text()))));
        Assert.Equal(expected,
            Values(Load(new InputOptions { Layout = Layout.Timeseries }, Save(mat.File(mat.Stack("ts", series, series)))), 1));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_region_that_pandas_left_empty_is_missing_and_keeps_its_place(int region)
    {
        var matrix = Sample.Correlations(1, 7).Without(region);
        string numbered = MatrixForms.Labelled(matrix, index => $"{index}"), named = MatrixForms.Labelled(matrix);
        string[] forms = [matrix.Text(), matrix.Text(",", [.. "0123456".Select(digit => $"{digit}")]), numbered, named,
            named[(named.IndexOf('\n') + 1)..]];
        foreach (string form in forms)
        {
            var study = Load(Save(form.Replace("NaN", "")), Save(Sample.Correlations(2, 7).Text()));
            Assert.Equal(matrix.Upper().Where(double.IsFinite), Values(study));
            Assert.False(study.FileRegions[region].Kept);
        }
    }

    private static H5File Holding(double[] values, IEnumerable<int> shape) =>
        new() { ["r"] = new H5Dataset(values, fileDims: [.. shape.Select(length => (ulong)length)]) };

    private void Holds(double[][,] matrices, Study study) =>
        Assert.Equal(matrices.Select(matrix => matrix.Upper()), study.Networks.Select((_, index) => Values(study, index)));
}
