using Registers.Schemas.Checking;
using Registers.Schemas.Loading;
using Registers.Schemas.Merging;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Tests.Harness;

/// <summary>A sound schema's model and map, with no compiler.</summary>
internal static class Loaded
{
    public static ChipModel Model(string yaml)
    {
        SchemaDocument document = SchemaDocument.Read(SchemaFile.Of("chip.regs.yaml", yaml), default);
        var schema = CheckedSchema.Check(new SchemaCatalog([document], []).ChainOf(document, default), new("", HasUnitsNet: true), default);
        Assert.Empty(schema.Problems.Select(problem => problem.Message));
        return schema.Chip!;
    }

    public static RegisterMap Map(string yaml) => MapLoader.Load(Model(yaml));
}
