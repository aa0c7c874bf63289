<?xml version="1.0" encoding="UTF-8"?>
<!--
  Example 6.1 of the French university course "Fiabilite": failure of a buried gas pipeline.
  RECONSTRUCTION. The top event equals the Boolean equation of the source
  (48 minimal cut sets). The intermediate gates are inferred from the prose
  and the event names, because the drawing of the tree is not available.
  The source gives NO probabilities. Every basic event carries the same
  ILLUSTRATIVE value, 0.01, which is not field data.
-->
<opsa-mef>
  <define-fault-tree name="GasPipeline">
    <define-gate name="PipelineFailure">
      <label>Buried gas pipeline fails</label>
      <or>
        <gate name="Rupture"/>
        <gate name="Leak"/>
      </or>
    </define-gate>
    <define-gate name="Rupture">
      <label>Rupture</label>
      <or>
        <gate name="CorrosionCracking"/>
        <gate name="ThirdPartyInterference"/>
        <gate name="PipeDefect"/>
      </or>
    </define-gate>
    <define-gate name="Leak">
      <label>Leak</label>
      <or>
        <gate name="CorrosionThinning"/>
        <gate name="InitialDefect"/>
      </or>
    </define-gate>
    <define-gate name="CorrosionCracking">
      <label>Corrosion-assisted cracking</label>
      <or>
        <gate name="StressCorrosion"/>
        <gate name="CorrosionFatigue"/>
      </or>
    </define-gate>
    <define-gate name="StressCorrosion">
      <label>Stress corrosion cracking</label>
      <and>
        <gate name="TensileStress"/>
        <gate name="CorrosiveMedium"/>
      </and>
    </define-gate>
    <define-gate name="CorrosionFatigue">
      <label>Corrosion fatigue</label>
      <and>
        <gate name="CyclicLoad"/>
        <gate name="CorrosiveMedium"/>
      </and>
    </define-gate>
    <define-gate name="TensileStress">
      <label>Tensile stress</label>
      <or>
        <basic-event name="X1"/>
        <basic-event name="X2"/>
        <basic-event name="X3"/>
      </or>
    </define-gate>
    <define-gate name="CyclicLoad">
      <label>Cyclic load</label>
      <or>
        <basic-event name="X8"/>
        <basic-event name="X9"/>
      </or>
    </define-gate>
    <define-gate name="CorrosiveMedium">
      <label>Corrosive medium</label>
      <and>
        <basic-event name="X4"/>
        <gate name="CorrosiveGas"/>
      </and>
    </define-gate>
    <define-gate name="CorrosiveGas">
      <label>Corrosive gas</label>
      <or>
        <basic-event name="X5"/>
        <basic-event name="X6"/>
        <basic-event name="X7"/>
      </or>
    </define-gate>
    <define-gate name="ThirdPartyInterference">
      <label>Third-party interference and natural hazards</label>
      <or>
        <basic-event name="X10"/>
        <basic-event name="X11"/>
        <basic-event name="X12"/>
        <basic-event name="X13"/>
        <basic-event name="X14"/>
        <basic-event name="X15"/>
      </or>
    </define-gate>
    <define-gate name="PipeDefect">
      <label>Pipe defect of human origin</label>
      <or>
        <basic-event name="X16"/>
        <basic-event name="X17"/>
        <basic-event name="X18"/>
        <basic-event name="X19"/>
        <basic-event name="X20"/>
        <basic-event name="X21"/>
      </or>
    </define-gate>
    <define-gate name="CorrosionThinning">
      <label>Wall thinning</label>
      <or>
        <gate name="Erosion"/>
        <gate name="InternalCorrosion"/>
        <gate name="ExternalCorrosion"/>
      </or>
    </define-gate>
    <define-gate name="Erosion">
      <label>Internal erosion</label>
      <or>
        <basic-event name="X22"/>
        <basic-event name="X23"/>
      </or>
    </define-gate>
    <define-gate name="InternalCorrosion">
      <label>Internal corrosion</label>
      <and>
        <gate name="InternalProtectionLost"/>
        <gate name="CorrosiveMedium"/>
      </and>
    </define-gate>
    <define-gate name="InternalProtectionLost">
      <label>Internal protection lost</label>
      <or>
        <basic-event name="X24"/>
        <basic-event name="X25"/>
      </or>
    </define-gate>
    <define-gate name="ExternalCorrosion">
      <label>External corrosion</label>
      <and>
        <basic-event name="X26"/>
        <basic-event name="X34"/>
        <gate name="CorrosiveSoil"/>
      </and>
    </define-gate>
    <define-gate name="CorrosiveSoil">
      <label>Corrosive soil</label>
      <or>
        <basic-event name="X27"/>
        <basic-event name="X28"/>
        <basic-event name="X29"/>
        <basic-event name="X30"/>
        <basic-event name="X31"/>
        <basic-event name="X32"/>
        <basic-event name="X33"/>
      </or>
    </define-gate>
    <define-gate name="InitialDefect">
      <label>Initial defect</label>
      <or>
        <basic-event name="X35"/>
        <basic-event name="X36"/>
        <basic-event name="X37"/>
        <basic-event name="X38"/>
        <basic-event name="X39"/>
        <basic-event name="X40"/>
      </or>
    </define-gate>
    <!-- ILLUSTRATIVE probabilities from here on: uniform 0.01, not from the source. -->
    <define-basic-event name="X1">
      <label>Stress concentration</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X2">
      <label>Residual stress</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X3">
      <label>High internal stress</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X4">
      <label>Water in the medium</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X5">
      <label>Hydrogen sulphide (H2S)</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X6">
      <label>Oxygen (O2)</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X7">
      <label>Carbon dioxide (CO2)</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X8">
      <label>Pressure surge (water hammer)</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X9">
      <label>External load</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X10">
      <label>Overload</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X11">
      <label>Third-party damage</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X12">
      <label>Warning signs ignored</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X13">
      <label>Landslide or subsidence</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X14">
      <label>Earthquake</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X15">
      <label>Flood</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X16">
      <label>Organisational fault</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X17">
      <label>Operator skill</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X18">
      <label>Apparatus fault</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X19">
      <label>Equipment fault</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X20">
      <label>Insufficient strength</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X21">
      <label>Out-of-specification material</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X22">
      <label>Wall erosion by gas-borne corrosion products</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X23">
      <label>Wall erosion by gas-borne sand</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X24">
      <label>Internal coating degraded</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X25">
      <label>Corrosion inhibitor degraded</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X26">
      <label>Cathodic protection failed</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X27">
      <label>Extreme pH</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X28">
      <label>Low soil resistivity</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X29">
      <label>High water content</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X30">
      <label>High salt content</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X31">
      <label>Low redox potential</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X32">
      <label>Stray currents</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X33">
      <label>Bacteria</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X34">
      <label>External coating degraded</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X35">
      <label>Weld defect</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X36">
      <label>Bevel defect</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X37">
      <label>Scratch</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X38">
      <label>Crystal defect</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X39">
      <label>Inclusion</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X40">
      <label>Crack</label>
      <float value="0.01"/>
    </define-basic-event>
  </define-fault-tree>
</opsa-mef>
