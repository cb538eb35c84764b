using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Which pairs of a growing graph are within two steps. An edge (u, v) brings any other region nearer to v only if it brings
/// a neighbour of u within two steps of v, so two bitsets tell whether an edge needs the distances looked at.
/// </summary>
internal readonly unsafe struct TwoStepReach<TSimd>
    where TSimd : unmanaged, ISimd<TSimd>
{
    private readonly BitRows<TSimd> neighbours;
    private readonly BitRows<TSimd> near;
    private readonly ulong* gained;

    public TwoStepReach(int regions, Workspace memory)
    {
        neighbours = new BitRows<TSimd>(regions, memory);
        near = new BitRows<TSimd>(regions, memory);
        gained = near.NewSet(memory);
    }

    /// <summary>Adds an edge, and says what it has brought within two steps.</summary>
    [MethodImpl(Jit.Inline)]
    public (bool Ends, bool OthersToU, bool OthersToV) Add(int u, int v)
    {
        var news = (!Bit.Has(near[u], v), Introduce(u, v), Introduce(v, u));
        neighbours.Add(u, v);
        near.Add(u, v);
        return news;
    }

    [MethodImpl(Jit.Inline)]
    private bool Introduce(int region, int host)
    {
        if (!near.Except(gained, neighbours[host], near[region]))
        {
            return false;
        }

        Meet(region);
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private void Meet(int region)
    {
        near.Union(near[region], near[region], gained);
        foreach (int other in near.Members(gained))
        {
            Bit.Set(near[other], region);
        }
    }
}
