using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Kahan's sum, since millions of equal masses would all round the same way.</summary>
internal struct CompensatedSum
{
    private double excess;

    public double Value { get; private set; }

    [MethodImpl(Jit.Inline)]
    public void Add(double term)
    {
        double before = Value;
        term -= excess;
        Value += term;
        excess = Value - before - term;
    }
}
