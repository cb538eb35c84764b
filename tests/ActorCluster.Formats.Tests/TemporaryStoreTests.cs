using ActorCluster.Networks;

namespace ActorCluster.Formats.Tests;

public sealed class TemporaryStoreTests
{
    [Fact]
    public void Pieces_of_any_size_fill_the_room_of_those_taken_out()
    {
        var random = new Random(1);
        using var file = new ScratchFile();
        Dictionary<int, byte[]> held = [];
        long most = 0;
        for (int step = 0; step < 500; step++)
        {
            var bytes = new byte[random.Next(2000)];
            random.NextBytes(bytes);
            held[file.Put(bytes)] = bytes;
            most = Math.Max(most, held.Values.Sum(piece => piece.Length));
            foreach (int handle in held.Keys.Where(_ => random.Next(10) == 0).ToList())
            {
                Assert.Equal(held[handle], file.Take(handle));
                held.Remove(handle);
            }
        }

        Assert.Equal(most, file.Length);
    }

    [Theory]
    [InlineData(20_000, true)]
    [InlineData(40_000, false)]
    public void Past_its_limit_a_store_rounds_every_matrix_whenever_it_came(long limit, bool isRounded)
    {
        using var store = new TemporaryStudyStore { MostExactBytes = limit };
        double[][] matrices =
            [.. Enumerable.Range(0, 100).Select(row => Enumerable.Range(row, 45).Select(x => Math.Sin(x)).ToArray())];
        string other = store.PutBlob(new byte[] { 1, 0, 3, 0, 9 });

        var hashes = matrices.AsParallel().AsOrdered()
            .Select(values => store.PutBlob(MatrixBlob.Encode(new ConnectivityMatrix(10, values)))).ToList();

        Assert.Equal(
            matrices.SelectMany(values => values).Select(value => isRounded ? (float)value : value),
            hashes.SelectMany(hash => MatrixBlob.Decode(store.GetBlob(hash)).Values.ToArray()));
        Assert.Equal(new byte[] { 1, 0, 3, 0, 9 }, store.GetBlob(other));
        Assert.Equal(isRounded, store.File.Length < 100 * 45 * sizeof(double));
    }

    [Fact]
    public void A_disk_that_is_too_small_is_refused_with_the_remedy()
    {
        using var file = new ScratchFile();

        file.RequireRoom(1000);

        Assert.Contains("TMPDIR", Assert.Throws<InputException>(() => file.RequireRoom(long.MaxValue)).Message);
    }
}
