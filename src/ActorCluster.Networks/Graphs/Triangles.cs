using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

internal static class Triangles
{
    /// <summary>For each region, the edges among its neighbours.</summary>
    [MethodImpl(Jit.Hot)]
    public static int[] AtEachRegion(BinaryGraph graph)
    {
        var triangles = new int[graph.Regions];
        for (int a = 0; a < graph.Regions; a++)
        {
            var row = graph.Row(a);
            foreach (int b in new SetBits(row))
            {
                if (b > a)
                {
                    break;
                }

                var other = graph.Row(b);
                int shared = 0;
                for (int word = 0; word < row.Length; word++)
                {
                    shared += BitOperations.PopCount(row[word] & other[word]);
                }

                triangles[a] += shared;
                triangles[b] += shared;
            }
        }

        // Each was seen from both of its edges at the region.
        for (int region = 0; region < triangles.Length; region++)
        {
            triangles[region] >>>= 1;
        }

        return triangles;
    }
}
