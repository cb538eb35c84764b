using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// The Fourier components of every region's series, from the first frequency above 0 to the highest. Series are real, so two
/// regions share one transform as its real and imaginary parts.
/// </summary>
/// <param name="Components">One region after another.</param>
/// <param name="Regions">How many there are.</param>
/// <param name="Length">The time points of a series.</param>
internal sealed record RegionSpectra(Complex[] Components, int Regions, int Length)
{
    public int Frequencies => Length / 2;

    [MethodImpl(Jit.Hot)]
    public static RegionSpectra Of(double[] series, int regions)
    {
        int length = series.Length / regions, frequencies = length / 2;
        var components = new Complex[regions * frequencies];
        var fourier = new Fourier(length);
        var pair = new Complex[length];
        for (int first = 0; first < regions; first += 2)
        {
            int second = Math.Min(first + 1, regions - 1);
            for (int time = 0; time < length; time++)
            {
                pair[time] = new Complex(series[(first * length) + time], series[(second * length) + time]);
            }

            fourier.Forward(pair);
            for (int k = 1; k <= frequencies; k++)
            {
                var mirrored = Complex.Conjugate(pair[length - k]);
                components[(first * frequencies) + k - 1] = (pair[k] + mirrored) * 0.5;
                components[(second * frequencies) + k - 1] = (pair[k] - mirrored) * new Complex(0, -0.5);
            }
        }

        return new RegionSpectra(components, regions, length);
    }

    [MethodImpl(Jit.Inline)]
    public static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    /// <summary>Of the one series that is the mean of all regions'.</summary>
    [MethodImpl(Jit.Hot)]
    public RegionSpectra Mean()
    {
        var mean = new Complex[Frequencies];
        for (int at = 0; at < Components.Length; at++)
        {
            mean[at % mean.Length] += Components[at] * (1.0 / Regions);
        }

        return new RegionSpectra(mean, 1, Length);
    }

    /// <summary>The same amplitudes with new phases, which are independent from region to region.</summary>
    [MethodImpl(Jit.Hot)]
    public RegionSpectra WithRandomPhases(RandomStream random)
    {
        var turned = new Complex[Components.Length];
        for (int at = 0; at < turned.Length; at++)
        {
            // At half the sampling rate a real series has only a sign.
            bool isHighest = 2 * ((at % Frequencies) + 1) == Length;
            var turn = RandomTurn(ref random);
            turned[at] = Components[at] * (isHighest ? Math.CopySign(1, turn.Real) : turn);
        }

        return this with { Components = turned };
    }

    /// <summary>The series, each of mean 0.</summary>
    [MethodImpl(Jit.Hot)]
    public double[] Series()
    {
        var series = new double[Regions * Length];
        var fourier = new Fourier(Length);
        var pair = new Complex[Length];
        for (int first = 0; first < Regions; first += 2)
        {
            int second = Math.Min(first + 1, Regions - 1);
            pair[0] = 0;
            for (int k = 1; k <= Frequencies; k++)
            {
                var real = Components[(first * Frequencies) + k - 1];
                var imaginary = Components[(second * Frequencies) + k - 1];
                pair[Length - k] = Complex.Conjugate(real) + (Complex.ImaginaryOne * Complex.Conjugate(imaginary));
                pair[k] = real + (Complex.ImaginaryOne * imaginary);
            }

            fourier.Inverse(pair);
            for (int time = 0; time < Length; time++)
            {
                series[(first * Length) + time] = pair[time].Real;
                series[(second * Length) + time] = pair[time].Imaginary;
            }
        }

        return series;
    }

    // A point of the unit disc gives a uniform angle without a sine, whose last bit would depend on the machine.
    [MethodImpl(Jit.Inline)]
    private static Complex RandomTurn(ref RandomStream random)
    {
        while (true)
        {
            ulong bits = random.Next();
            double x = ((int)bits + 0.5) / (1L << 31), y = ((int)(bits >> 32) + 0.5) / (1L << 31);
            if ((x * x) + (y * y) is < 1 and var square)
            {
                return new Complex(x, y) * (1 / Math.Sqrt(square));
            }
        }
    }
}
