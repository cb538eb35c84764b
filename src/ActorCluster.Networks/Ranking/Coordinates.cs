using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>Where the regions lie.</summary>
/// <param name="Values">x, y and z of one region after another.</param>
internal sealed record Coordinates(ImmutableArray<double> Values)
{
    [MethodImpl(Jit.Inline)]
    public double Distance(int a, int b)
    {
        double x = Values[3 * a] - Values[3 * b];
        double y = Values[(3 * a) + 1] - Values[(3 * b) + 1];
        double z = Values[(3 * a) + 2] - Values[(3 * b) + 2];
        return Math.Sqrt((x * x) + (y * y) + (z * z));
    }

    public bool Equals(Coordinates? other) => other is not null && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Length;
}
