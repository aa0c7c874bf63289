<?xml version="1.0" encoding="UTF-8"?>
<!--
  Exemple 6.1 du cours universitaire « Fiabilité » : défaillance d'un gazoduc enterré.
  RECONSTITUTION. L'événement redouté correspond à l'équation booléenne de la source
  (48 coupes minimales). Faute de disposer du dessin de l'arbre, les portes intermédiaires
  sont déduites du texte et du nom des événements.
  La source ne donne AUCUNE probabilité. Tous les événements de base portent la même
  valeur, 0.01, choisie À TITRE D'ILLUSTRATION : ce n'est pas une donnée de terrain.
-->
<opsa-mef>
  <define-fault-tree name="GasPipeline">
    <define-gate name="PipelineFailure">
      <label>Défaillance du gazoduc enterré</label>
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
      <label>Fuite</label>
      <or>
        <gate name="CorrosionThinning"/>
        <gate name="InitialDefect"/>
      </or>
    </define-gate>
    <define-gate name="CorrosionCracking">
      <label>Fissuration par corrosion</label>
      <or>
        <gate name="StressCorrosion"/>
        <gate name="CorrosionFatigue"/>
      </or>
    </define-gate>
    <define-gate name="StressCorrosion">
      <label>Corrosion sous contrainte</label>
      <and>
        <gate name="TensileStress"/>
        <gate name="CorrosiveMedium"/>
      </and>
    </define-gate>
    <define-gate name="CorrosionFatigue">
      <label>Fatigue-corrosion</label>
      <and>
        <gate name="CyclicLoad"/>
        <gate name="CorrosiveMedium"/>
      </and>
    </define-gate>
    <define-gate name="TensileStress">
      <label>Contrainte de traction</label>
      <or>
        <basic-event name="X1"/>
        <basic-event name="X2"/>
        <basic-event name="X3"/>
      </or>
    </define-gate>
    <define-gate name="CyclicLoad">
      <label>Charge cyclique</label>
      <or>
        <basic-event name="X8"/>
        <basic-event name="X9"/>
      </or>
    </define-gate>
    <define-gate name="CorrosiveMedium">
      <label>Milieu corrosif</label>
      <and>
        <basic-event name="X4"/>
        <gate name="CorrosiveGas"/>
      </and>
    </define-gate>
    <define-gate name="CorrosiveGas">
      <label>Gaz corrosif</label>
      <or>
        <basic-event name="X5"/>
        <basic-event name="X6"/>
        <basic-event name="X7"/>
      </or>
    </define-gate>
    <define-gate name="ThirdPartyInterference">
      <label>Agression par des tiers et aléas naturels</label>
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
      <label>Défaut du tube d'origine humaine</label>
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
      <label>Perte d'épaisseur</label>
      <or>
        <gate name="Erosion"/>
        <gate name="InternalCorrosion"/>
        <gate name="ExternalCorrosion"/>
      </or>
    </define-gate>
    <define-gate name="Erosion">
      <label>Érosion interne</label>
      <or>
        <basic-event name="X22"/>
        <basic-event name="X23"/>
      </or>
    </define-gate>
    <define-gate name="InternalCorrosion">
      <label>Corrosion interne</label>
      <and>
        <gate name="InternalProtectionLost"/>
        <gate name="CorrosiveMedium"/>
      </and>
    </define-gate>
    <define-gate name="InternalProtectionLost">
      <label>Perte de la protection interne</label>
      <or>
        <basic-event name="X24"/>
        <basic-event name="X25"/>
      </or>
    </define-gate>
    <define-gate name="ExternalCorrosion">
      <label>Corrosion externe</label>
      <and>
        <basic-event name="X26"/>
        <basic-event name="X34"/>
        <gate name="CorrosiveSoil"/>
      </and>
    </define-gate>
    <define-gate name="CorrosiveSoil">
      <label>Sol corrosif</label>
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
      <label>Défaut initial</label>
      <or>
        <basic-event name="X35"/>
        <basic-event name="X36"/>
        <basic-event name="X37"/>
        <basic-event name="X38"/>
        <basic-event name="X39"/>
        <basic-event name="X40"/>
      </or>
    </define-gate>
    <!-- Probabilités données À TITRE D'ILLUSTRATION : 0.01 partout. Elles ne viennent pas de la source. -->
    <define-basic-event name="X1">
      <label>Concentration de contraintes</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X2">
      <label>Contrainte résiduelle</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X3">
      <label>Forte contrainte interne</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X4">
      <label>Eau dans le milieu</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X5">
      <label>Sulfure d'hydrogène (H2S)</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X6">
      <label>Oxygène (O2)</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X7">
      <label>Dioxyde de carbone (CO2)</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X8">
      <label>Surpression (coup de bélier)</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X9">
      <label>Charge externe</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X10">
      <label>Surcharge</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X11">
      <label>Dommage causé par un tiers</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X12">
      <label>Balisage ignoré</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X13">
      <label>Glissement ou affaissement</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X14">
      <label>Séisme</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X15">
      <label>Inondation</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X16">
      <label>Défaut d'organisation</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X17">
      <label>Opérateur peu qualifié</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X18">
      <label>Défaut d'appareillage</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X19">
      <label>Défaut d'équipement</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X20">
      <label>Résistance insuffisante</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X21">
      <label>Matériau non conforme</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X22">
      <label>Érosion par la rouille entraînée</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X23">
      <label>Érosion par le sable entraîné</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X24">
      <label>Revêtement interne dégradé</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X25">
      <label>Inhibiteur de corrosion dégradé</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X26">
      <label>Protection cathodique en panne</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X27">
      <label>pH extrême</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X28">
      <label>Faible résistivité du sol</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X29">
      <label>Forte teneur en eau</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X30">
      <label>Forte teneur en sel</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X31">
      <label>Faible potentiel redox</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X32">
      <label>Courants vagabonds</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X33">
      <label>Bactéries</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X34">
      <label>Revêtement externe dégradé</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X35">
      <label>Défaut de soudure</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X36">
      <label>Défaut de chanfrein</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X37">
      <label>Éraflure</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X38">
      <label>Défaut cristallin</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X39">
      <label>Inclusion</label>
      <float value="0.01"/>
    </define-basic-event>
    <define-basic-event name="X40">
      <label>Fissure</label>
      <float value="0.01"/>
    </define-basic-event>
  </define-fault-tree>
</opsa-mef>
