using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// The leading eigenpair of a connected graph, by Lanczos's method from (1, …, 1) with full reorthogonalisation. Unlike power
/// iteration it is not slowed by bipartite graphs or by two modules of nearly equal weight, and it ends within as many steps as
/// there are regions. All sums are scalar and in a fixed order, so every processor gives the same bits.
/// </summary>
internal static class Lanczos
{
    private const double Tolerance = 1e-14;

    /// <summary>The eigenvalue, and the unit eigenvector's entry for each of a component's regions.</summary>
    public static (double Value, double[] Vector) Leading(
        NeighbourLists neighbours, int[] component, int regions, CancellationToken cancellation)
    {
        List<double[]> basis = [[.. component.Select(_ => 1 / Math.Sqrt(component.Length))]];
        List<double> diagonal = [];
        List<double> beside = [];
        var byRegion = component.Length > 1 ? new double[regions] : [];
        while (component.Length > 1)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] next = Multiply(neighbours, component, basis[^1], byRegion);
            diagonal.Add(Dot(next, basis[^1]));
            Orthogonalise(next, basis);
            Orthogonalise(next, basis);
            double length = Math.Sqrt(Dot(next, next));
            var (value, weights) = LeadingOfTridiagonal([.. diagonal], [.. beside], ceiling: component.Length);
            if (length * weights[^1] <= Tolerance * value || basis.Count == component.Length)
            {
                var vector = new double[component.Length];
                foreach (var (weight, axis) in weights.Zip(basis))
                {
                    AddScaled(vector, weight, axis);
                }

                return (value, vector);
            }

            beside.Add(length);
            basis.Add(Array.ConvertAll(next, entry => entry / length));
        }

        return (0, basis[0]);
    }

    [MethodImpl(Jit.Hot)]
    private static double[] Multiply(NeighbourLists neighbours, int[] component, double[] vector, double[] byRegion)
    {
        for (int i = 0; i < component.Length; i++)
        {
            byRegion[component[i]] = vector[i];
        }

        var product = new double[component.Length];
        for (int i = 0; i < component.Length; i++)
        {
            double sum = 0;
            foreach (int neighbour in neighbours.Of(component[i]))
            {
                sum += byRegion[neighbour];
            }

            product[i] = sum;
        }

        return product;
    }

    private static void Orthogonalise(double[] vector, List<double[]> basis)
    {
        foreach (double[] axis in basis)
        {
            AddScaled(vector, -Dot(vector, axis), axis);
        }
    }

    // Bisects for the least shift at which shift − T is positive definite, then takes the vector by inverse iteration.
    [MethodImpl(Jit.Hot)]
    private static (double Value, double[] Vector) LeadingOfTridiagonal(double[] diagonal, double[] beside, double ceiling)
    {
        var pivots = new double[diagonal.Length];
        double low = 0;
        double high = ceiling;
        while (high - low > 4e-16 * high)
        {
            double middle = (low + high) / 2;
            if (Factor(diagonal, beside, middle, pivots))
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        Factor(diagonal, beside, high, pivots);
        var vector = new double[diagonal.Length];
        vector[0] = 1;
        for (int round = 0; round < 3; round++)
        {
            for (int i = 1; i < vector.Length; i++)
            {
                vector[i] += beside[i - 1] * vector[i - 1] / pivots[i - 1];
            }

            vector[^1] /= pivots[^1];
            for (int i = vector.Length - 2; i >= 0; i--)
            {
                vector[i] = (vector[i] + (beside[i] * vector[i + 1])) / pivots[i];
            }

            double length = Math.Sqrt(Dot(vector, vector));
            for (int i = 0; i < vector.Length; i++)
            {
                vector[i] /= length;
            }
        }

        return (high, vector);
    }

    /// <summary>Whether all pivots of shift − T are positive.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool Factor(double[] diagonal, double[] beside, double shift, double[] pivots)
    {
        for (int i = 0; i < diagonal.Length; i++)
        {
            pivots[i] = shift - diagonal[i] - (i == 0 ? 0 : beside[i - 1] * beside[i - 1] / pivots[i - 1]);
            if (pivots[i] <= 0)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private static double Dot(double[] one, double[] other)
    {
        double sum = 0;
        for (int i = 0; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    [MethodImpl(Jit.Hot)]
    private static void AddScaled(double[] target, double scale, double[] vector)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += scale * vector[i];
        }
    }
}
