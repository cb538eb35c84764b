namespace ActorCluster.Formats.Tests;

public sealed class LabelFileTests : Bench
{
    [Fact]
    public void A_label_is_found_in_any_case_of_its_column_and_however_an_accent_is_written()
    {
        var names = LabelFile.Read(Save("column,level,label\nGroup,,Diagnosis\nGroup,te\u0301moin,Control\n"));

        Assert.Equal("Diagnosis × age", names.Term("group:age"));
        Assert.Equal(("Control", "patient"), (names.Level("group", "t\u00e9moin"), names.Level("group", "patient")));
    }

    [Theory]
    [InlineData("group,1,", "line 2: the row lacks")]
    [InlineData("group,1,Autism\nGROUP,1,Control", "lines 2 and 3 name the same thing")]
    [InlineData("group,1,Autism\ngroup,2,Autism", "lines 2 and 3 give two levels the same label")]
    public void A_table_that_would_mislead_is_refused(string rows, string complaint) =>
        Refuses(() => LabelFile.Read(Save($"column,level,label\n{rows}\n")), complaint);
}
