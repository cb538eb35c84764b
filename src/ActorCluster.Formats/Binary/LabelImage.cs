using System.Globalization;

namespace ActorCluster.Formats;

/// <summary>An atlas as a NIfTI-1 or NIfTI-2 image whose voxels hold their region's number, and 0 outside all regions.</summary>
/// <param name="Centres">Each region's centre of mass in millimetres, by rising number.</param>
internal sealed record LabelImage(string Path, SortedDictionary<long, Position> Centres)
{
    private static readonly Fields Nifti1 =
        new(348, Sizes: (40, 2), Type: 70, Steps: 76, Start: 108, Scale: 112, Codes: (252, 2), 4);

    private static readonly Fields Nifti2 =
        new(540, Sizes: (16, 8), Type: 12, Steps: 104, Start: 168, Scale: 176, Codes: (344, 4), 8);

    /// <exception cref="InputException">The file is no such image.</exception>
    public static LabelImage Read(string path) => BadFileException.Naming(path, () =>
    {
        using var content = InputFile.Unpack(InputFile.Open(path));
        return new LabelImage(path, CentresOf(content));
    });

    /// <summary>By number where the networks or their table of regions give the atlas's numbers, and else in order.</summary>
    /// <exception cref="InputException">The atlas has other regions.</exception>
    public Position[] For(string[] labels, long?[]? tableNumbers, Findings findings)
    {
        long?[] own = Array.ConvertAll(labels, label =>
            long.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : (long?)null);
        long?[]? numbers = new[] { Labels.AreCounting(labels) ? null : own, tableNumbers }
            .FirstOrDefault(all => all?.All(number => number is not null && Centres.ContainsKey(number.Value)) == true);
        if (numbers is null && Centres.Count != labels.Length)
        {
            throw new InputException(
                $"{Path}: it has {Wording.Count(Centres.Count, "region")}, but the networks have {labels.Length}. Give the atlas "
                + "that they were made with, or their numbers in it as the column 'index' of --regions.");
        }

        findings.Decide($"Coordinates are the atlas's centres, matched {(numbers is null ? "in order" : "by number")}.");
        return numbers is null ? [.. Centres.Values] : Array.ConvertAll(numbers, number => Centres[number!.Value]);
    }

    private static SortedDictionary<long, Position> CentresOf(Stream content)
    {
        bool big = InputFile.Head(content, stackalloc byte[1]) is [0];
        double[] Field(long at, char kind, int size, int count = 1) =>
            new StoredNumbers(content, at, new(kind, size, big), count).ReadAll();
        var header = (content.Length < Nifti1.Length ? 0 : Field(0, 'i', 4)[0]) switch
        {
            348 => Nifti1,
            540 => Nifti2,
            _ => throw new BadFileException("it is not a NIfTI image. Give a .nii or .nii.gz file of region numbers."),
        };
        double[] Reals(long at, int count) => Field(at, 'f', header.RealSize, count);
        double[] sizes = Field(header.Sizes.At, 'i', header.Sizes.Size, 8), scale = Reals(header.Scale, 2);
        if (sizes[0] is < 3 or > 7 || sizes[4..((int)sizes[0] + 1)].Any(size => size > 1))
        {
            throw new BadFileException("it is not one volume. Give an image in which each voxel holds its region's number.");
        }

        long start = (long)Field(header.Start, header == Nifti1 ? 'f' : 'i', header.RealSize)[0];
        var type = CiftiFormat.TypeOf((int)Field(header.Type, 'i', 2)[0]) with { BigEndian = big };
        long count = StoredArray.Size(sizes[1..4].Select(size => (long)size));
        var voxels = new StoredNumbers(content, Math.Max(start, header.Length + 4), type, count);
        var sums = SumVoxels(voxels, (long)sizes[1], (long)sizes[2], scale);

        // The two codes are followed by a quaternion and its offset, and then by three rows of an affine map.
        double[] codes = Field(header.Codes.At, 'i', header.Codes.Size, 2);
        double[] maps = Reals(header.Codes.At + (2 * header.Codes.Size), 18), steps = Reals(header.Steps, 4);
        return new(sums.ToDictionary(region => region.Key, region =>
        {
            double[] voxel = [.. region.Value[..3].Select(sum => sum / region.Value[3])];
            return codes[1] > 0 ? ByAffine(voxel, maps[6..]) : ByQuaternion(voxel, codes[0] > 0 ? maps : new double[6], steps);
        }));
    }

    /// <summary>For each region, the sums of its voxels' three indices, and their count.</summary>
    private static Dictionary<long, double[]> SumVoxels(StoredNumbers voxels, long width, long height, double[] scale)
    {
        var sums = new Dictionary<long, double[]>();
        var block = new double[1 << 16];
        for (long index = 0; index < voxels.Count; index++)
        {
            if (index % block.Length == 0)
            {
                voxels.Read(index, block.AsSpan(0, (int)Math.Min(block.Length, voxels.Count - index)));
            }

            double stored = block[index % block.Length];
            double value = scale[0] != 0 && double.IsFinite(scale[0]) ? (stored * scale[0]) + scale[1] : stored;
            if (!(value > 1e-3))
            {
                continue;
            }

            if (Math.Abs(value - Math.Round(value)) > 0.01)
            {
                throw new BadFileException($"a voxel holds {value:G4}, which is no region's number. Give an image of labels, "
                    + "not of probabilities, and resample it by nearest neighbour.");
            }

            if (!sums.TryGetValue((long)Math.Round(value), out var sum))
            {
                sums[(long)Math.Round(value)] = sum = new double[4];
                InputLimits.CheckRegions(sums.Count);
            }

            sum[0] += index % width;
            sum[1] += index / width % height;
            sum[2] += index / width / height;
            sum[3]++;
        }

        return sums;
    }

    private static Position ByAffine(double[] voxel, double[] rows)
    {
        double Row(int at) => (rows[at] * voxel[0]) + (rows[at + 1] * voxel[1]) + (rows[at + 2] * voxel[2]) + rows[at + 3];
        return new Position(Row(0), Row(4), Row(8));
    }

    /// <param name="steps">The sign of the third axis, and the voxels' sizes.</param>
    private static Position ByQuaternion(double[] voxel, double[] map, double[] steps)
    {
        double b = map[0], c = map[1], d = map[2], a = Math.Sqrt(Math.Max(0, 1 - (b * b) - (c * c) - (d * d)));
        double[] millimetres = [voxel[0] * steps[1], voxel[1] * steps[2], voxel[2] * steps[3] * (steps[0] < 0 ? -1 : 1)];
        return ByAffine(millimetres,
        [
            1 - (2 * ((c * c) + (d * d))), 2 * ((b * c) - (a * d)), 2 * ((b * d) + (a * c)), map[3],
            2 * ((b * c) + (a * d)), 1 - (2 * ((b * b) + (d * d))), 2 * ((c * d) - (a * b)), map[4],
            2 * ((b * d) - (a * c)), 2 * ((c * d) + (a * b)), 1 - (2 * ((b * b) + (c * c))), map[5],
        ]);
    }

    /// <summary>Where one version's header keeps what is needed, and how wide its numbers are.</summary>
    private sealed record Fields(
        int Length, (int At, int Size) Sizes, int Type, int Steps, int Start, int Scale, (int At, int Size) Codes, int RealSize);
}
