using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// Integrates each region's value over several domains while a sweep climbs the levels. A value that seldom changes is
/// <see cref="Set"/> and costs nothing while it stands. One that changes at most levels is handed to <see cref="AddProducts"/>.
/// </summary>
internal sealed class NodalIntegrals(IReadOnlyList<LevelMasses> masses, IReadOnlyList<double[]> results)
{
    private readonly Domain[] domains = [.. masses.Zip(results, (mass, sums) => new Domain(mass, sums))];
    private readonly double[] standing = new double[results[0].Length];

    /// <summary>Gives a region its value from the current level on. It starts at 0.</summary>
    [MethodImpl(Jit.Hot)]
    public void Set(int region, double value)
    {
        foreach (var domain in domains)
        {
            domain.Sums[region] += standing[region] * (domain.Passed.Value - domain.PassedAtSet[region]);
            domain.PassedAtSet[region] = domain.Passed.Value;
        }

        standing[region] = value;
    }

    /// <summary>Adds scale × a × b to the regions from <paramref name="first"/> on, at this level alone.</summary>
    [MethodImpl(Jit.Hot)]
    public void AddProducts(int level, int first, double scale, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        foreach (var domain in domains)
        {
            double mass = scale * domain.Masses[level];
            if (mass == 0)
            {
                continue;
            }

            var sums = domain.Sums.AsSpan(first, a.Length);
            int i = 0;
            for (; i <= sums.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                (Vector.Create<double>(sums[i..]) + (Vector.Create(a[i..]) * Vector.Create(b[i..]) * mass)).CopyTo(sums[i..]);
            }

            for (; i < sums.Length; i++)
            {
                sums[i] += a[i] * b[i] * mass;
            }
        }
    }

    /// <summary>Ends a level, once its values are set.</summary>
    [MethodImpl(Jit.Hot)]
    public void Pass(int level)
    {
        foreach (var domain in domains)
        {
            double mass = domain.Masses[level];
            if (mass > 0)
            {
                domain.Passed.Add(mass);
            }
        }
    }

    public void Finish()
    {
        for (int region = 0; region < standing.Length; region++)
        {
            Set(region, 0);
        }

        foreach (var domain in domains.Where(domain => domain.Masses.IsEmpty))
        {
            Array.Fill(domain.Sums, double.NaN);
        }
    }

    private sealed class Domain(LevelMasses masses, double[] sums)
    {
        /// <summary>The mass of the levels before the current one.</summary>
        public CompensatedSum Passed;

        public LevelMasses Masses => masses;

        public double[] Sums { get; } = sums;

        public double[] PassedAtSet { get; } = new double[sums.Length];
    }
}
