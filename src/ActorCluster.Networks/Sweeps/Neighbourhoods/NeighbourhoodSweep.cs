using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Local efficiency, clustering and transitivity. Among a region's neighbours, the sum of 1/d is (pairs + edges)/2 minus the
/// shortfall of the few pairs that are three or more apart. <see cref="TriangleCounts{TSimd}"/> keeps the edges and
/// <see cref="FarPairs{TSimd}"/> the shortfall. Neighbourhoods are independent, so a part is a block of regions.
/// </summary>
internal sealed class NeighbourhoodSweep : Sweep
{
    private const int MostRegionsInOnePart = 512;
    private const int RegionsInAPart = 256;

    public static NeighbourhoodSweep Instance { get; } = new();

    public override int PartCount(int regions) =>
        regions <= MostRegionsInOnePart ? 1 : (regions + RegionsInAPart - 1) / RegionsInAPart;

    public override double Cost(int regions) => (100 + (0.7 * regions)) * regions * regions;

    private protected override void Fill(SweepRequest request)
    {
        int regions = request.Network.Regions, first = request.Part * RegionsInAPart;
        int count = PartCount(regions) == 1 ? regions : Math.Min(RegionsInAPart, regions - first);
        Simd.Run(new Kernel(request, new RegionBlock(first, count)));
    }

    private readonly unsafe struct Kernel(SweepRequest request, RegionBlock block) : ISimdKernel
    {
        [MethodImpl(Jit.Hot)]
        public void Run<TSimd>(Workspace memory)
            where TSimd : unmanaged, ISimd<TSimd>
        {
            var efficiency = request.ValuesOf(LocalEfficiency.Instance);
            var clustering = request.ValuesOf(Clustering.Instance);
            var transitivity = request.ValuesOf(Transitivity.Instance);
            var nodalEfficiency = request.NodalOf(LocalEfficiency.Instance);
            var nodalClustering = request.NodalOf(Clustering.Instance);
            efficiency?[0] = 0;
            clustering?[0] = 0;
            transitivity?[0] = 0;

            int regions = request.Network.Regions, level = 0;
            var rows = new BitRows<TSimd>(regions, memory);
            int* degrees = memory.Zeroed<int>(regions);
            ulong* common = rows.NewSet(memory);
            var triangles = new TriangleCounts<TSimd>(block, memory);
            var farPairs = efficiency is null ? null : new FarPairs<TSimd>(rows, block, nodalEfficiency, memory);
            long triples = 0;
            foreach (var (u, v) in request.Network.Order[..request.LastLevel])
            {
                request.CheckCancellation(level++);
                rows.Intersect(common, rows[u], rows[v]);
                rows.Add(u, v);
                triples += degrees[u]++ + degrees[v]++;
                triangles.AddEdge(u, degrees[u], v, degrees[v], common, rows.Count(common));
                transitivity?[level] = Transitivity.Of(triangles.Total, triples);
                if (efficiency is null && clustering is null)
                {
                    continue;
                }

                farPairs?.AddEdge(u, v, common);
                double clusteringSum = triangles.Close(common);
                clustering?[level] = clusteringSum / regions;
                efficiency?[level] = ((0.5 * clusteringSum) + farPairs!.OpenEfficiency) / regions;
                triangles.Integrate(nodalClustering, level, 1);
                triangles.Integrate(nodalEfficiency, level, 0.5);
                nodalEfficiency?.Pass(level);
            }
        }
    }
}
