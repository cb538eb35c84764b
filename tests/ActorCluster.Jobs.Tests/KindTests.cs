using System.Runtime.CompilerServices;
using ActorCluster.Networks;

namespace ActorCluster.Jobs.Tests;

/// <summary>What every kind of work must do. A kind is tested here as soon as it is registered.</summary>
public class KindTests
{
    private static readonly (object First, object Second)[] Samples =
    [
        (3, 4), (3L, 4L), (0.1, 0.30000000000000004), (false, true), ("a;b=c", "d"),
        (new LevelRange(1, 2), new LevelRange(1, 3)),
        (new Prior(PriorKind.Beta, 1, 2), new Prior(PriorKind.Beta, 1, 2.5)),
        (ImmutableArray.Create(0, 1), ImmutableArray.Create(1, 0)),
        (ImmutableArray.Create(0.5, 1), ImmutableArray.Create(0.5, 2)),
        (new Partition([0, 0, 1]), new Partition([0, 1, 1])),
        (new Coordinates([0, 0, 1]), new Coordinates([0, 1, 1])),
        (Metrics.Find("betweenness"), Metrics.Find("degree")),
    ];

    public static TheoryData<Type> Registered => [.. Kinds.All.Select(kind => kind.Type)];

    [Theory]
    [MemberData(nameof(Registered))]
    public void Every_property_is_in_the_key_and_is_read_back(Type kind)
    {
        var properties = kind.GetProperties().Where(property => property.CanWrite).ToList();
        var plain = (Measure)RuntimeHelpers.GetUninitializedObject(kind);
        properties.ForEach(property => property.SetValue(plain, SampleOf(property.PropertyType).First));
        var measures = properties.Select(property =>
        {
            var changed = plain with { };
            property.SetValue(changed, SampleOf(property.PropertyType).Second);
            return changed;
        }).Append(plain).ToList();

        Assert.Equal(measures.Count, measures.Select(measure => Key(measure)).Distinct().Count());
        Assert.All(measures, measure => Assert.Equal(Key(measure), Key(Measure.From(new Fields(measure.ToFields())))));
    }

    [Fact]
    public void Every_kind_is_registered() => Assert.Equal(
        typeof(Measure).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Measure)) && !type.IsAbstract).ToHashSet(),
        Kinds.All.Select(kind => kind.Type).ToHashSet());

    [Fact]
    public void The_order_of_regions_and_the_ranking_are_in_the_key()
    {
        var measure = new SweptIntegral(Metrics.Find("degree"));
        Assert.Distinct([Key(measure), Key(measure, order: [1, 0]), Key(measure, kind: WeightKind.Distance)]);
    }

    [Fact]
    public void Work_from_a_later_version_is_refused_rather_than_misread()
    {
        var fields = new SweptIntegral(Metrics.Find("degree")).ToFields().Add("Smoothing", 2);
        Assert.Contains("'Smoothing'", Assert.Throws<InvalidDataException>(() => Measure.From(fields)).Message);
        var later = new Fields { { Fields.Kind, "Later" } };
        Assert.Contains("'Later'", Assert.Throws<InvalidDataException>(() => Measure.From(later)).Message);
    }

    private static (object First, object Second) SampleOf(Type type) => type.IsEnum
        ? (Enum.GetValues(type).GetValue(0), Enum.GetValues(type).GetValue(1))
        : Samples.Single(sample => type.IsInstanceOfType(sample.First));

    private static string Key(Measure measure, int[] order = null, WeightKind kind = default) =>
        ResultKey.RecipeOf(1, [.. order ?? [0, 1]], new Weighting(kind), measure);
}
