using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Global efficiency, path length and largest component, from one <see cref="DistanceMatrix{TSimd, TLane}"/>.</summary>
internal sealed class DistanceSweep : Sweep
{
    public static DistanceSweep Instance { get; } = new();

    public override double Cost(int regions) => (15 + (0.04 * regions)) * regions * regions;

    private protected override void Fill(SweepRequest request) => Simd.Run(new Kernel(request));

    private readonly struct Kernel(SweepRequest request) : ISimdKernel
    {
        public void Run<TSimd>(Workspace memory)
            where TSimd : unmanaged, ISimd<TSimd>
        {
            var census = new DistanceCensus(request, memory);
            census.Record(0);
            int regions = request.Network.Regions;
            var bytes = new DistanceMatrix<TSimd, byte>(regions, census, new TwoStepReach<TSimd>(regions, memory), memory);
            int reached = Climb(bytes, census, 0);
            if (reached < request.LastLevel && !census.IsSettled)
            {
                reached = Climb(bytes.Widen(memory), census, reached);
            }

            census.RecordSettled(reached, request);
        }

        /// <summary>Goes on from a level while distances matter and fit their lanes, and returns the level reached.</summary>
        [MethodImpl(Jit.Hot)]
        private int Climb<TSimd, TLane>(DistanceMatrix<TSimd, TLane> distances, DistanceCensus census, int level)
            where TSimd : unmanaged, ISimd<TSimd>
            where TLane : unmanaged, IBinaryInteger<TLane>
        {
            foreach (var edge in request.Network.Order[level..request.LastLevel])
            {
                request.CheckCancellation(level);
                if (census.IsSettled || !distances.TryAdd(edge.A, edge.B))
                {
                    break;
                }

                census.Record(++level, edge);
            }

            return level;
        }
    }
}
