using MathNet.Numerics.LinearAlgebra;

namespace ActorCluster.Networks.Tests;

public class EigenvectorTests
{
    [Theory]
    [InlineData("random", 20)]
    [InlineData("tied", 16)]
    [InlineData("modular", 24)]
    [InlineData("disconnected", 25)]
    [InlineData("bipartite", 14)]
    [InlineData("lattice", 18)]
    [InlineData("path", 60)]
    public void It_is_the_projection_on_a_full_decompositions_leading_vectors_at_every_level(string kind, int regions)
    {
        var network = SweepNetworks.Ranked(kind, regions);
        for (int level = 0; level <= network.Edges; level++)
        {
            var graph = BinaryGraph.AtLevel(network, level);
            var full = Matrix<double>.Build.Dense(regions, regions, (a, b) => graph.HasEdge(a, b) ? 1 : 0)
                .Evd(Symmetricity.Symmetric);
            double lead = full.EigenValues.Max(value => value.Real);
            var expected = full.EigenVectors.EnumerateColumns().Where((_, i) => full.EigenValues[i].Real > lead - 1e-11)
                .Select(vector => vector * vector.Sum()).Aggregate((sum, part) => sum + part).Normalize(2);

            var nodal = new double[regions];
            double mean = Eigenvector.Instance.Measure(graph, nodal, 0, default);

            Assert.Equal(expected, nodal, (right, got) => Math.Abs(right - got) < 1e-9);
            Assert.Equal(expected.Average(), mean, 1e-9);
        }
    }

    [Fact]
    public void Components_of_different_shapes_share_the_lead()
    {
        // A triangle, a star of four and a lone edge: the first two both have the eigenvalue 2.
        var nodal = new double[10];
        Eigenvector.Instance.Measure(LevelGraphs.Where(10, (a, b) => b < 3 || (a == 3 && b < 8) || a == 8), nodal, 0, default);

        double[] projection = [1, 1, 1, 1.5, 0.75, 0.75, 0.75, 0.75, 0, 0];
        Assert.Equal(projection.Select(entry => entry / Math.Sqrt(7.5)), nodal, (right, got) => Math.Abs(right - got) < 1e-14);
    }

    [Fact]
    public void A_long_path_converges_though_its_gap_is_tiny()
    {
        var nodal = new double[300];
        Eigenvector.Instance.Measure(LevelGraphs.Where(300, (a, b) => b == a + 1), nodal, 0, default);

        var sines = Enumerable.Range(1, 300).Select(region => Math.Sqrt(2.0 / 301) * Math.Sin(Math.PI * region / 301));
        Assert.Equal(sines, nodal, (right, got) => Math.Abs(right - got) < 1e-10);
    }
}
