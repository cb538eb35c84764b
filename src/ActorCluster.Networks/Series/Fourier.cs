using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCluster.Networks;

/// <summary>
/// The discrete Fourier transform of any length, as a convolution of a power of two (Bluestein's method). MathNet's takes its
/// sines from the system, so its last bits differ between machines. One thread at a time may use an instance.
/// </summary>
internal sealed class Fourier
{
    private readonly Complex[] chirp, kernel, roots, work;

    public Fourier(int length)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)((2 * length) - 1));
        chirp = [.. Enumerable.Range(0, length).Select(k => HalfTurns(-(double)((long)k * k % (2L * length)) / length))];
        roots = [.. Enumerable.Range(0, size / 2).Select(k => HalfTurns(-2.0 * k / size))];
        work = new Complex[size];
        kernel = new Complex[size];
        for (int k = 0; k < length; k++)
        {
            kernel[k] = kernel[(size - k) % size] = Complex.Conjugate(chirp[k]) / size;
        }

        Split(kernel);
    }

    /// <summary>Replaces x(t) by the sums of x(t) exp(−2πikt/n).</summary>
    [MethodImpl(Jit.Hot)]
    public void Forward(Span<Complex> values)
    {
        Array.Clear(work);
        for (int k = 0; k < chirp.Length; k++)
        {
            work[k] = values[k] * chirp[k];
        }

        Split(work);
        for (int k = 0; k < work.Length; k++)
        {
            work[k] *= kernel[k];
        }

        Merge(work);
        for (int k = 0; k < chirp.Length; k++)
        {
            values[k] = work[k] * chirp[k];
        }
    }

    /// <summary>Undoes <see cref="Forward"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public void Inverse(Span<Complex> values)
    {
        Forward(values);
        values[1..].Reverse();
        foreach (ref var value in values)
        {
            value *= 1.0 / chirp.Length;
        }
    }

    // Unlike Math.Sin, this is plain arithmetic inside the runtime.
    private static Complex HalfTurns(double turns) => new(double.CosPi(turns), double.SinPi(turns));

    /// <summary>The forward transform of a power of two. It leaves the frequencies in bit-reversed order.</summary>
    [MethodImpl(Jit.Hot)]
    private void Split(Complex[] values)
    {
        for (int half = values.Length / 2, step = 1; half > 0; half /= 2, step *= 2)
        {
            for (int start = 0; start < values.Length; start += 2 * half)
            {
                for (int k = 0; k < half; k++)
                {
                    Complex first = values[start + k], second = values[start + half + k];
                    values[start + k] = first + second;
                    values[start + half + k] = (first - second) * roots[k * step];
                }
            }
        }
    }

    /// <summary>Undoes <see cref="Split"/>, but for a factor of the length.</summary>
    [MethodImpl(Jit.Hot)]
    private void Merge(Complex[] values)
    {
        for (int half = 1, step = values.Length / 2; step > 0; half *= 2, step /= 2)
        {
            for (int start = 0; start < values.Length; start += 2 * half)
            {
                for (int k = 0; k < half; k++)
                {
                    Complex first = values[start + k], second = values[start + half + k] * Complex.Conjugate(roots[k * step]);
                    values[start + k] = first + second;
                    values[start + half + k] = first - second;
                }
            }
        }
    }
}
